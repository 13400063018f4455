// A note with undo, redo and a dirty flag, in React.
import { useCallback, useState, useSyncExternalStore } from 'react';
import { merge } from 'rxjs';

/** Reads one member of an `UndoSubject`, such as `value` or `canUndo`, and renders again when that differs. */
export function useMember(subject, name) {
  const subscribe = useCallback(
    (onChange) => {
      const subscription = merge(subject, subject.status$).subscribe(onChange);
      return () => subscription.unsubscribe();
    },
    [subject],
  );
  const read = () => subject[name];
  return useSyncExternalStore(subscribe, read, read);
}

/** `note` is an `UndoSubject` of `{ title }`, and `save` gives a promise. */
export function NoteEditor({ note, save }) {
  const { title } = useMember(note, 'value');
  const canUndo = useMember(note, 'canUndo');
  const canRedo = useMember(note, 'canRedo');
  const isSaved = useMember(note, 'atBaseline');
  const [problem, setProblem] = useState('');

  async function send() {
    // Typing may go on while the request is on its way, so what is marked as saved is what was sent.
    const sent = note.value;
    setProblem('');
    try {
      await save(sent);
      note.snapshot(sent);
    } catch (error) {
      setProblem(error.message);
    }
  }

  return (
    <div>
      <input aria-label="Title" value={title} onChange={(event) => note.next({ title: event.target.value })} />
      <button disabled={!canUndo} onClick={() => note.undo()}>
        Undo
      </button>
      <button disabled={!canRedo} onClick={() => note.redo()}>
        Redo
      </button>
      <button disabled={isSaved} onClick={send}>
        Save
      </button>
      <p role="alert">{problem}</p>
    </div>
  );
}

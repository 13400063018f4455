/** An entry of a tree in order of `start`, then of `serial`. Its random `priority` keeps the depth near log n. */
export interface TreapNode<Node> {
  readonly start: number;
  readonly serial: number;
  readonly priority: number;
  left: Node | undefined;
  right: Node | undefined;
}

/** A small integer, which an engine stores in the node itself. */
export function randomPriority(): number {
  return Math.floor(Math.random() * 2 ** 30);
}

/** The node with the greatest `start` that is at most `limit`. */
export function lastUpTo<Node extends TreapNode<Node>>(root: Node | undefined, limit: number): Node | undefined {
  let found: Node | undefined;
  for (let node = root; node; node = node.start <= limit ? node.right : node.left) {
    if (node.start <= limit) found = node;
  }
  return found;
}

/** Adds a node, and gives the new root. */
export function insert<Node extends TreapNode<Node>>(root: Node | undefined, node: Node): Node {
  if (!root) return node;
  if (precedes(node, root)) {
    const left = (root.left = insert(root.left, node));
    if (left.priority <= root.priority) return root;
    root.left = left.right;
    left.right = root;
    return left;
  }
  const right = (root.right = insert(root.right, node));
  if (right.priority <= root.priority) return root;
  root.right = right.left;
  right.left = root;
  return right;
}

/** Takes out a node of the tree, and gives the new root. */
export function remove<Node extends TreapNode<Node>>(root: Node | undefined, node: Node): Node | undefined {
  if (!root || root === node) return join(node.left, node.right);
  if (precedes(node, root)) root.left = remove(root.left, node);
  else root.right = remove(root.right, node);
  return root;
}

function precedes<Node extends TreapNode<Node>>(a: Node, b: Node): boolean {
  return a.start < b.start || (a.start === b.start && a.serial < b.serial);
}

function join<Node extends TreapNode<Node>>(left: Node | undefined, right: Node | undefined): Node | undefined {
  if (!left || !right) return left ?? right;
  if (left.priority > right.priority) {
    left.right = join(left.right, right);
    return left;
  }
  right.left = join(left, right.left);
  return right;
}

/** The nodes of a tree, in order. */
export function* nodesOf<Node extends TreapNode<Node>>(root: Node | undefined): Iterable<Node> {
  if (!root) return;
  yield* nodesOf(root.left);
  yield root;
  yield* nodesOf(root.right);
}

// Prints results as Markdown tables.
export const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function header(...titles) {
  console.log();
  print(...titles);
  print(...titles.map(() => '---'));
}

/** A miss also fails the command. */
export function verdict(text, met) {
  if (!met) process.exitCode = 1;
  return met ? text : `${text} MISSED`;
}

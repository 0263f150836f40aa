/** How many columns of a fixed-width font the text takes, if each character but a tab takes one. */
export function columnsOf(text: string, tabWidth: number): number {
  let [columns, from] = [0, 0];
  for (let tab = text.indexOf("\t"); tab >= 0; tab = text.indexOf("\t", from)) {
    columns += tab - from;
    columns += tabWidth - (columns % tabWidth);
    from = tab + 1;
  }
  return columns + text.length - from;
}

/** The column at which a line's text starts. */
export function indentationOf(text: string, tabWidth: number): number {
  return columnsOf(text.slice(0, text.search(/[^ \t]|$/)), tabWidth);
}

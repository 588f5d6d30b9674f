import { readEntries, type Entry } from './readEntries.js';

export const TAGS: ReadonlyMap<string, Entry> = new Map(
  readEntries(`
    assign name = value -- Gives a value a name, for the rest of the template.
    block name -- Marks a part that a layout shows, or that a template replaces.
    break -- Leaves the loop.
    capture name -- Keeps the text up to "endcapture" under a name, and prints nothing.
    case value -- Runs each "when" that equals the value, or else the "else".
    comment -- Leaves out everything up to "endcomment".
    continue -- Goes on to the next item of the loop.
    cycle a, b -- Prints the next of its values each time that it runs.
    decrement name -- Takes one from a counter, and prints it.
    echo value -- Prints a value, as an output does.
    else -- Runs when no earlier branch did, or when a loop has no items.
    elsif condition -- Runs when no earlier branch did and its condition is true.
    for item in list -- Repeats its body for each item. It takes limit, offset and reversed.
    if condition -- Runs its body when the condition is true. Empty text and 0 count as true.
    include 'file' -- Prints another template, which sees and can change this one's variables.
    increment name -- Prints a counter, and adds one to it.
    layout 'file' -- Prints this template inside another.
    liquid -- Holds one tag on each line, with no delimiters.
    literal -- Prints everything up to "endliteral" as it is written.
    raw -- Prints everything up to "endraw" as it is written.
    render 'file', name: value -- Prints another template, with the values that it is given.
    tablerow item in list -- Repeats its body in the cells of an HTML table.
    unless condition -- Runs its body when the condition is false.
    when value -- Runs when the value of the "case" equals one of these.
  `),
);

/** The tags that divide a block. */
export const INNER_TAGS: ReadonlyMap<string, readonly string[]> = new Map([
  ['if', ['else', 'elsif']],
  ['unless', ['else', 'elsif']],
  ['case', ['when', 'else']],
  ['for', ['else']],
]);

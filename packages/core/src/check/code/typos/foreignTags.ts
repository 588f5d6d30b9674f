import type { Liquid } from 'liquidjs';
import { ownValue } from '../../../objects.js';
import { NO_WIDTH } from '../invisibleCharacters.js';
import { edit, mistake } from '../Mistake.js';
import type { CodeFile } from '../readFiles.js';
import type { Place } from '../Statement.js';
import { INNER_TAGS, OpenBlocks } from './OpenBlocks.js';
import type { Typo } from './Typo.js';

const SYNONYMS: Readonly<Record<string, string>> = {
  elif: 'elsif',
  elseif: 'elsif',
  else_if: 'elsif',
  'else-if': 'elsif',
  fi: 'endif',
  foreach: 'for',
  endforeach: 'endfor',
};
const ELSE_IF = /^else\s+if\b/i;
/** `end`, `end if`, `end_if` or `/if`. The group is the name of the block. */
const END_TAG = /^(?:end[\s_-]*|\/)(\w*)$/i;
const UNSEEN_IN_NAME = new RegExp(`^(\\w*)[${NO_WIDTH}]+`);
const DECLARATIONS = ['set', 'let', 'var', 'const'];
const ASSIGNMENT = /^[\w$-]+\s*(?:[-+*/]?=(?!=)|\+\+$)/;
const STEP_OR_FILTER = /^(?:[.[]|\s*\|)/;
/** The name of a tag and the start of its arguments. Before an operator, the name is a variable. */
const TAG_IN_OUTPUT =
  /^(?:#?(?:if|elsif|unless|case|when|assign|capture)\s+(?!and\s|or\s|contains\s)[\w'"$]|for\s+\S+\s+in\s)/;

interface Reading {
  /** The statement in Liquid, with no delimiters. */
  code: string;
  cause: string;
  isOutput?: boolean;
  isGuess?: boolean;
}

/** Tags with another language's name, and tags and outputs in each other's braces. */
export function* foreignTags(file: CodeFile, liquid: Liquid, isBroken: boolean): Generator<Typo> {
  const { source, places, nodes } = file;
  const blocks = new OpenBlocks(places, liquid);

  function read(place: Place): Reading | undefined {
    const { tag, nameStart, args, start } = place;
    const block = blocks.innermost;
    const isParsed = nodes.has(start);
    const code = (): string => source.text.slice(nameStart, args.end).trim();
    if (!tag) return isParsed || isBroken ? readOutput(code(), block, liquid) : undefined;
    // An `unless` accepts anything after its `else`.
    if (tag === 'else') return isBroken || block === 'unless' ? readElse(code(), block) : undefined;
    if (!isBroken) return undefined;
    if (block && blocks.isWrongEnd(tag)) return { ...endOf(block), isGuess: true };
    const isKnown =
      isParsed || !!liquid.tags[tag] || INNER_TAGS.includes(tag) || tag === `end${block}`;
    if (isKnown) return undefined;
    return readMisnamed(tag, code(), block, liquid) ?? readWithoutTag(tag, code(), blocks);
  }

  for (const place of places) {
    const leftOpen = isBroken && blocks.leftOpenAt(place.tag);
    if (leftOpen) {
      yield missingEnd(place, leftOpen, liquid);
      blocks.pass(`end${leftOpen}`);
    }
    const reading = read(place);
    if (reading) yield toTypo(place, reading, source.text, liquid);
    const name = reading && !reading.isOutput ? /^\w*/.exec(reading.code)?.[0] : place.tag;
    if (name) blocks.pass(name);
  }
}

/** Where the block should end is not known, so there is no fix. */
function missingEnd(place: Place, block: string, { options }: Liquid): Typo {
  const { start, tag, isLine } = place;
  const end = isLine
    ? `end${block}`
    : `${options.tagDelimiterLeft} end${block} ${options.tagDelimiterRight}`;
  const message = `The "${block}" before this "${tag}" is not closed. Add ${isLine ? `a line with "${end}"` : end}.`;
  const repair = [edit({ start, end: start }, isLine ? `${end}\n` : end)];
  return { ...mistake('syntax', place, message), repair };
}

function endOf(block: string): Reading {
  return { code: `end${block}`, cause: `Liquid ends this block with "end${block}".` };
}

function readElse(code: string, block: string | undefined): Reading | undefined {
  if (/^else\s*:$/.test(code)) return { code: 'else', cause: 'An "else" has no colon.' };
  if (!ELSE_IF.test(code) || block === 'case') return undefined;
  return { code: code.replace(ELSE_IF, 'elsif'), cause: 'Liquid spells it "elsif".' };
}

/** A tag of Liquid under another name: `elif`, `end`, `IF`. */
function readMisnamed(
  tag: string,
  code: string,
  block: string | undefined,
  { tags }: Liquid,
): Reading | undefined {
  const lower = tag.toLowerCase();
  const rest = code.slice(tag.length);
  const renamed = (name: string): Reading => ({
    code: name + rest,
    cause: `Liquid spells it "${name}".`,
  });

  if (UNSEEN_IN_NAME.test(code)) {
    return {
      code: code.replace(UNSEEN_IN_NAME, '$1'),
      cause: "This tag's name contains an invisible character.",
    };
  }
  if (lower === 'default' && block === 'case' && !rest) return renamed('else');
  if (ELSE_IF.test(code)) return readElse(code, block);
  const synonym = ownValue(SYNONYMS, lower);
  // Smarty's "foreach", for one, takes other arguments.
  if (synonym && (lower !== 'foreach' || /\sin\s/.test(rest))) return renamed(synonym);
  const ended = END_TAG.exec(code)?.[1]?.toLowerCase();
  if (block && (ended === '' || ended === block)) return endOf(block);
  const isMiscased = lower !== tag && (!!tags[lower] || INNER_TAGS.includes(lower));
  return isMiscased ? renamed(lower) : undefined;
}

/** An assignment with no `assign`, or a value in the braces of a tag. */
function readWithoutTag(tag: string, code: string, blocks: OpenBlocks): Reading | undefined {
  if (ELSE_IF.test(code)) return undefined;
  const rest = code.slice(tag.length);
  const cause = 'Liquid sets a variable with "assign".';
  if (DECLARATIONS.includes(tag.toLowerCase()) && ASSIGNMENT.test(rest.trim()))
    return { code: `assign${rest}`, cause };
  // With an end tag of its own, it is a block of the user's platform.
  if (blocks.hasEndTag(tag)) return undefined;
  if (ASSIGNMENT.test(code)) return { code: `assign ${code}`, cause };
  const isValue = tag !== '?' && STEP_OR_FILTER.test(rest);
  return isValue ? { code, cause: 'A tag prints no value.', isOutput: true } : undefined;
}

function readOutput(
  code: string,
  block: string | undefined,
  { options }: Liquid,
): Reading | undefined {
  // Between other delimiters, such words may be meant as a comment.
  if (options.outputDelimiterLeft !== '{{') return undefined;
  const cause = 'This is a tag, in the braces of an output.';
  if (block && (code === `end${block}` || code === `/${block}`))
    return { code: `end${block}`, cause };
  if (block && code === 'else') return { code, cause };
  return TAG_IN_OUTPUT.test(code) ? { code: code.replace(/^#/, ''), cause } : undefined;
}

function toTypo(
  place: Place,
  { code, cause, isOutput, isGuess }: Reading,
  text: string,
  { options }: Liquid,
): Typo {
  const { start, end, isLine } = place;
  const [left, right] = isOutput
    ? [options.outputDelimiterLeft, options.outputDelimiterRight]
    : [options.tagDelimiterLeft, options.tagDelimiterRight];
  const trimsLeft = text.slice(start, place.nameStart).includes('-') ? '-' : '';
  const trimsRight = text[place.args.end] === '-' ? '-' : '';
  const line = isOutput ? `echo ${code}` : code;
  const form = isLine ? line : `${left}${trimsLeft} ${code} ${trimsRight}${right}`;
  const repair = [edit({ start, end }, form)];
  const advice =
    form.length <= 120 && !form.includes('\n') ? ` Write ${isLine ? `"${form}"` : form}.` : '';
  return { ...mistake('stray-token', place, cause + advice, isGuess ? undefined : repair), repair };
}

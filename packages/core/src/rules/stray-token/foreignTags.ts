import type { Liquid } from 'liquidjs';
import { nameInLiquid } from '../../language/filters.js';
import { INNER_TAGS, TAGS } from '../../language/tags.js';
import { OpenBlocks } from '../../syntax/OpenBlocks.js';
import { NAMELESS } from '../../syntax/Statement.js';
import { NO_WIDTH } from '../invisible-character/rule.js';
import type { Statement, TemplateFile, Typo } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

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

interface Meant {
  /** The statement in Liquid, with no delimiters. */
  code: string;
  cause: string;
  isOutput?: boolean;
  isGuess?: boolean;
}

/** Tags with another language's name, and tags and outputs in each other's braces. */
export function* foreignTags(file: TemplateFile): Generator<Typo> {
  const { source, statements, liquid, isBroken } = file;
  const { nodes } = file.tree;
  const blocks = new OpenBlocks(statements);

  function read(statement: Statement): Meant | undefined {
    const { tag, nameStart, args, start } = statement;
    const block = blocks.innermost;
    const isParsed = nodes.has(start);
    const code = (): string => source.text.slice(nameStart, args.end).trim();
    if (!tag) return isParsed || isBroken ? readOutput(code(), block, liquid) : undefined;
    // An `unless` accepts anything after its `else`.
    if (tag === 'else') return isBroken || block === 'unless' ? readElse(code(), block) : undefined;
    if (!isBroken) return undefined;
    if (block && isWrongEnd(tag, block, blocks)) return { ...endOf(block), isGuess: true };
    const isKnown = isParsed || !!liquid.tags[tag] || INNER_TAGS.has(tag) || tag === `end${block}`;
    if (isKnown) return undefined;
    return readMisnamed(tag, code(), block, liquid) ?? readWithoutTag(tag, code(), blocks);
  }

  for (const statement of statements) {
    const leftOpen = isBroken ? leftOpenAt(statement.tag, blocks) : [];
    if (leftOpen.length) yield missingEnds(leftOpen, statement, file);
    for (const { tag } of leftOpen) blocks.pass(statement, `end${tag}`);
    const reading = read(statement);
    if (reading) yield toTypo(statement, reading, source.text, liquid);
    const name = reading && !reading.isOutput ? /^\w*/.exec(reading.code)?.[0] : statement.tag;
    if (name) blocks.pass(statement, name);
  }
}

/** Whether the file has this end tag once too often, and that of the open block once too seldom. */
function isWrongEnd(tag: string, block: string, blocks: OpenBlocks): boolean {
  if (!tag.startsWith('end') || !INNER_TAGS.has(tag)) return false;
  return blocks.missingEnds(tag.slice('end'.length)) < 0 && blocks.missingEnds(block) > 0;
}

/** The innermost blocks, if they lack their end tags and `tag` rightly ends the one around them. */
function leftOpenAt(tag: string, blocks: OpenBlocks): Statement[] {
  const outer = tag.slice('end'.length);
  if (!tag.startsWith('end') || !TAGS.has(outer) || blocks.missingEnds(outer)) return [];
  const at = blocks.open.findLastIndex((one) => one.tag === outer);
  const inner = at < 0 ? [] : blocks.open.slice(at + 1).reverse();
  return inner.every((one) => blocks.missingEnds(one.tag) > 0)
    ? inner.map(({ statement }) => statement)
    : [];
}

function synonymOf(tag: string): string | undefined {
  if (tag === 'fi') return 'endif';
  const ended = tag.startsWith('end') && nameInLiquid(TAGS, tag.slice('end'.length));
  return ended ? `end${ended}` : nameInLiquid(TAGS, tag);
}

/** It is reported where the innermost starts. Where they should end is not known, so there is no fix. */
function missingEnds(
  openers: readonly Statement[],
  before: Statement,
  { liquid, source }: TemplateFile,
): Typo {
  const [opener = before, ...around] = openers;
  const { start, tag, isLine } = before;
  const { tagDelimiterLeft: left, tagDelimiterRight: right } = liquid.options;
  const lineOf = (statement: Statement): number => source.locate(statement.start).line;
  const ends = openers.map((one) =>
    isLine ? `end${one.tag}\n` : `${left} end${one.tag} ${right}`,
  );
  const advice = isLine ? `a line with "end${opener.tag}"` : ends[0];
  const others = around.map((one) => ` Nor is the "${one.tag}" on line ${lineOf(one)}.`).join('');
  const message = `This "${opener.tag}" is not closed before the "${tag}" on line ${lineOf(before)}. Add ${advice}.${others}`;
  const repair = [edit({ start, end: start }, ends.join(''))];
  return { ...mistake(before, message), repair, shownAt: opener };
}

function endOf(block: string): Meant {
  return { code: `end${block}`, cause: `Liquid ends this block with "end${block}".` };
}

function readElse(code: string, block: string | undefined): Meant | undefined {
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
): Meant | undefined {
  const lower = tag.toLowerCase();
  const rest = code.slice(tag.length);
  const renamed = (name: string): Meant => ({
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
  const synonym = synonymOf(lower);
  // Smarty's "foreach", for one, takes other arguments.
  if (synonym && (lower !== 'foreach' || /\sin\s/.test(rest))) return renamed(synonym);
  const ended = END_TAG.exec(code)?.[1]?.toLowerCase();
  if (block && (ended === '' || ended === block)) return endOf(block);
  const isMiscased = lower !== tag && (!!tags[lower] || INNER_TAGS.has(lower));
  return isMiscased ? renamed(lower) : undefined;
}

/** An assignment with no `assign`, or a value in the braces of a tag. */
function readWithoutTag(tag: string, code: string, blocks: OpenBlocks): Meant | undefined {
  if (ELSE_IF.test(code)) return undefined;
  const rest = code.slice(tag.length);
  const cause = 'Liquid sets a variable with "assign".';
  if (DECLARATIONS.includes(tag.toLowerCase()) && ASSIGNMENT.test(rest.trim()))
    return { code: `assign${rest}`, cause };
  // With an end tag of its own, it is a block of the user's platform.
  if (blocks.hasEndTag(tag)) return undefined;
  if (ASSIGNMENT.test(code)) return { code: `assign ${code}`, cause };
  const isValue = tag !== NAMELESS && STEP_OR_FILTER.test(rest);
  return isValue ? { code, cause: 'A tag prints no value.', isOutput: true } : undefined;
}

function readOutput(
  code: string,
  block: string | undefined,
  { options }: Liquid,
): Meant | undefined {
  // Between other delimiters, such words may be meant as a comment.
  if (options.outputDelimiterLeft !== '{{') return undefined;
  const cause = 'This is a tag, in the braces of an output.';
  if (block && (code === `end${block}` || code === `/${block}`))
    return { code: `end${block}`, cause };
  if (block && code === 'else') return { code, cause };
  return TAG_IN_OUTPUT.test(code) ? { code: code.replace(/^#/, ''), cause } : undefined;
}

function toTypo(
  statement: Statement,
  { code, cause, isOutput, isGuess }: Meant,
  text: string,
  { options }: Liquid,
): Typo {
  const { start, end, isLine } = statement;
  const [left, right] = isOutput
    ? [options.outputDelimiterLeft, options.outputDelimiterRight]
    : [options.tagDelimiterLeft, options.tagDelimiterRight];
  const trimsLeft = text.slice(start, statement.nameStart).includes('-') ? '-' : '';
  const trimsRight = text[statement.args.end] === '-' ? '-' : '';
  const line = isOutput ? `echo ${code}` : code;
  const form = isLine ? line : `${left}${trimsLeft} ${code} ${trimsRight}${right}`;
  const repair = [edit({ start, end }, form)];
  const advice =
    form.length <= 120 && !form.includes('\n') ? ` Write ${isLine ? `"${form}"` : form}.` : '';
  return { ...mistake(statement, cause + advice, repair), isGuess, repair };
}

import type { Liquid } from 'liquidjs';
import type { Location } from '../diagnostics/Location.js';
import type { Limits } from '../limits/limits.js';
import type { Selection, Step, Use } from '../selection/Selection.js';
import type { Shape } from '../shapes/Shape.js';
import type { FilterSignature } from './filters/Operand.js';
import type { FormatFamily } from './FormatName.js';

export interface AnalyzeOptions {
  /** The engine that will render. Its options, tags, filters and partials are all respected. */
  liquid?: Liquid;
  /** The template's file name, for locations and relative partials. */
  file?: string;
  /** Signatures of custom filters, by name. */
  filters?: Readonly<Record<string, FilterSignature>>;
  /** Declarations of custom tags that read only their arguments, by name. */
  tags?: Readonly<Record<string, TagDeclaration>>;
  /** The names that a partial such as `'icons/{{ n }}'` may have. */
  candidates?: readonly string[];
  /** Root names that stand for another path of the data. */
  aliases?: Readonly<Record<string, readonly string[]>>;
  /** Root names that the application supplies itself, and that are never fetched. */
  provided?: readonly string[];
  /**
   * Whether the data is passed as `globals` too, where `render` and `where` see it. When it is
   * unset, the selection is right for both.
   */
  globals?: boolean;
  /** Whether to follow partials. One that is not followed is a gap. Default: true. */
  partials?: boolean;
  /** What a partial that cannot be found, read or parsed is. Default: `gap`. */
  missingPartial?: 'gap' | 'error';
  /** What a partial named by data is. Default: `gap`. */
  dynamicPartial?: 'gap' | 'error';
  /** What the data looks like. Default: what the kind says. */
  shape?: Shape;
  /** The data has nothing that the shape does not name, so a whole object is only what it names. */
  completeShape?: boolean;
  /** Nothing outside the shape can change the output, the messages or what is fetched. */
  untrusted?: boolean;
  /** An untrusted template sees all of a part of unknown shape, and not only a scalar there. */
  showUnknown?: boolean;
  /** An analysis keeps to them only for an untrusted template. */
  limits?: Partial<Limits>;
}

/** A `block` renders its body as Liquid, and a `raw` tag does not. */
type TagType = 'inline' | 'block' | 'raw';

/**
 * `include` and `render` are for a subclass of that tag which reads nothing more. Among names, a
 * number stands for the argument at that place, from 0.
 */
export type TagDeclaration =
  | TagType
  | 'include'
  | 'render'
  | {
      type: TagType;
      /** The names that its body sees. */
      binds?: readonly (string | number)[];
      /** The names that it leaves for the rest of the template. */
      assigns?: readonly (string | number)[];
    };

export interface Analysis {
  readonly selection: Selection;
  /** The selection as a list, with the statements that need each path. */
  readonly needs: readonly NeededPath[];
  /** Every variable, as written. */
  readonly variables: VariableList<Segment>;
  /** The data that variables lead to, through aliases. */
  readonly globals: VariableList<Step>;
  /** The names that the template assigns, captures or counts with. */
  readonly locals: VariableList<Segment>;
  readonly references: readonly Reference[];
  readonly outputs: readonly Output[];
  readonly filters: readonly FilterUsage[];
  readonly tags: readonly Usage[];
  readonly operators: readonly Usage[];
  /** Text inside tags and outputs that LiquidJS accepts and then ignores. */
  readonly ignored: readonly Location[];
  /** Where the analysis could not know, and so selected more. */
  readonly gaps: readonly Gap[];
}

/** One segment of a path as written. A list is a variable used as a key. */
export type Segment = string | number | readonly Segment[];

export interface VariableList<S> {
  names: string[];
  paths: string[];
  segments: (readonly S[])[];
}

export interface DataPath {
  path: string;
  steps: readonly Step[];
}

export interface NeededPath extends DataPath {
  uses: Use[];
  locations: Location[];
}

export interface Reference {
  text: string;
  segments: readonly Segment[];
  location: Location;
  /** `item` is a key of a list's items, as in `map: 'name'`. */
  scope: 'global' | 'local' | 'item';
  /** An `alias` is only given a name, a `test` is in a condition, and a `loop` is looped over. */
  role: 'value' | 'alias' | 'test' | 'loop';
  /** The tag that it stands in. Absent in an output. */
  tag?: string;
  /** The data that it may be. */
  resolved: ResolvedPath[];
  /** The enclosing constructs, outermost first. */
  within: readonly Construct[];
  /** It is a test, has a `default`, or runs only after a test found it or its container. */
  guarded: boolean;
}

export interface ResolvedPath extends DataPath {
  /** How many leading steps a test or a `default` covers. */
  guardedSteps: number;
}

export interface Construct {
  tag: string;
  branch: 'body' | 'elsif' | 'else' | 'when';
  location: Location;
}

export interface Output {
  location: Location;
  /** The expression with its filters. */
  expression: Location;
  /** It writes into a `capture`. */
  captured: boolean;
  /** The data that it may print as it is. */
  prints: DataPath[];
  /** The data whose text reaches the result through it, and the escaping that it has had. */
  texts: (DataPath & {
    escapedAs?: FormatFamily;
    /** The characters that `replace` and similar filters have taken out of it. */
    replaced?: string;
  })[];
  /** The formats in which a literal in its value may be the author's markup. */
  markup: FormatFamily[];
}

export interface Usage {
  name: string;
  location: Location;
}

export interface FilterUsage extends Usage {
  argumentCount: number;
  /** The data that its input may be. */
  input: DataPath[];
}

export interface Gap {
  reason:
    | 'dynamic-partial'
    | 'missing-partial'
    | 'broken-partial'
    | 'unfollowed-partial'
    | 'dynamic-expression'
    | 'undeclared-tag'
    | 'undeclared-filter'
    | 'too-complex';
  message: string;
  location: Location;
}

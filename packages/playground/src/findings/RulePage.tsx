import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import type { ComponentChildren, VNode } from 'preact';

const pages = new Map(Object.entries(JSON.parse(PIPETTE_RULE_PAGES) as Record<string, string>));

function nodesOf(tokens: readonly Token[] = []): ComponentChildren {
  return tokens.map((token) => nodeOf(token as MarkedToken));
}

function tableOf({ header, rows }: Tokens.Table): VNode {
  return (
    <table>
      <thead>
        <tr>
          {header.map((cell) => (
            <th>{nodesOf(cell.tokens)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {row.map((cell) => (
              <td>{nodesOf(cell.tokens)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Whatever is not named here, HTML included, is shown as the text that it is. */
function nodeOf(token: MarkedToken): ComponentChildren {
  switch (token.type) {
    case 'paragraph':
      return <p>{nodesOf(token.tokens)}</p>;
    case 'heading':
      return <h3>{nodesOf(token.tokens)}</h3>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'strong':
      return <strong>{nodesOf(token.tokens)}</strong>;
    case 'em':
      return <em>{nodesOf(token.tokens)}</em>;
    case 'link':
      return nodesOf(token.tokens);
    case 'list': {
      const List = token.ordered ? 'ol' : 'ul';
      return (
        <List>
          {token.items.map((item) => (
            <li>{nodesOf(item.tokens)}</li>
          ))}
        </List>
      );
    }
    case 'table':
      return tableOf(token);
    case 'text':
      return token.tokens ? nodesOf(token.tokens) : token.text;
    case 'escape':
      return token.text;
    default:
      return token.raw;
  }
}

/** A rule's page of the manual. This file is loaded when the first one is opened. */
export function RulePage({ rule }: { rule: string }): VNode {
  const page = pages.get(rule);
  return (
    <>{page ? nodesOf(Lexer.lex(page)) : <p>This rule has no more to say than its message.</p>}</>
  );
}

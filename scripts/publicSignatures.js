// API Extractor's reports change when a comment is added, and stop at a type from a sibling's `/internal`.
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const UNPRINTED = [
  ts.SyntaxKind.ExportKeyword,
  ts.SyntaxKind.DefaultKeyword,
  ts.SyntaxKind.DeclareKeyword,
];

/**
 * What each entry exports, then each declaration that those reach, exported or not. It has no
 * comments, private members or paths, so it changes only when a user could tell.
 * @param entries The declaration file of each entry, by the name that users import.
 */
export function publicSignatures(entries) {
  const options = { module: ts.ModuleKind.NodeNext, types: [], noLib: true };
  const program = ts.createProgram(Object.values(entries), options);
  const checker = program.getTypeChecker();
  const reached = new Set();

  /** Notes the declarations behind a name, and returns the name that they have. */
  function reach(symbol) {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const own = (target.declarations ?? []).filter(isOwnStatement);
    for (const declaration of own) reached.add(declaration);
    return own[0]?.name?.text;
  }

  function isTypeOnly(symbol) {
    if (!(symbol.flags & ts.SymbolFlags.Alias)) return !(symbol.flags & ts.SymbolFlags.Value);
    if (symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    return isTypeOnly(checker.getImmediateAliasedSymbol(symbol));
  }

  function listExports([entry, file]) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const lines = checker
      .getExportsOfModule(module)
      .sort((a, b) => compare(a.name, b.name))
      .map((symbol) => {
        const declared = reach(symbol) ?? symbol.name;
        const name = declared === symbol.name ? declared : `${declared} as ${symbol.name}`;
        return `  ${isTypeOnly(symbol) ? 'type ' : ''}${name}\n`;
      });
    return `${entry}\n${lines.join('')}`;
  }

  function withoutDetails(node) {
    if (UNPRINTED.includes(node.kind) || isPrivateMember(node)) return undefined;
    if (ts.isImportTypeNode(node) && node.qualifier) {
      const name = withoutDetails(node.qualifier);
      const parameters = ts.visitNodes(node.typeArguments, withoutDetails);
      return node.isTypeOf
        ? ts.factory.createTypeQueryNode(name, parameters)
        : ts.factory.createTypeReferenceNode(name, parameters);
    }
    if (!ts.isIdentifier(node)) return ts.visitEachChild(node, withoutDetails, undefined);
    const symbol = checker.getSymbolAtLocation(node);
    const declared = symbol && reach(symbol);
    return declared ? ts.factory.createIdentifier(declared) : node;
  }

  const lists = Object.entries(entries).map(listExports);
  const signatures = new Map();
  // The set grows as the declarations in it name others.
  for (const node of reached) {
    const text = printer.printNode(
      ts.EmitHint.Unspecified,
      withoutDetails(node),
      node.getSourceFile(),
    );
    // Overloads stay together, since their order counts.
    const symbol = checker.getSymbolAtLocation(node.name);
    const line = ts.isVariableDeclaration(node) ? `const ${text};\n` : `${text}\n`;
    signatures.set(symbol, (signatures.get(symbol) ?? '') + line);
  }
  const sorted = [...signatures].sort(
    ([a, aText], [b, bText]) => compare(a.name, b.name) || compare(aText, bText),
  );
  return [...lists, ...sorted.map(([, text]) => text)].join('\n');
}

function isOwnStatement(declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const file = statement.parent;
  return !!file && ts.isSourceFile(file) && !file.fileName.includes('/node_modules/');
}

/** A private constructor is kept, since it forbids `new`. */
function isPrivateMember(node) {
  if (!ts.isClassElement(node) || !node.name) return false;
  const flags = ts.getCombinedModifierFlags(node);
  return ts.isPrivateIdentifier(node.name) || !!(flags & ts.ModifierFlags.Private);
}

function compare(a, b) {
  return Number(a > b) - Number(a < b);
}

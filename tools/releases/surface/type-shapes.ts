// Asking the compiler whether the new types are assignable to the old would miss too much: an optional field that is
// gone, and a method that takes less than it did, both pass.
import ts from 'typescript';
import { type Field, type Shape, functionOf, objectOf } from './shape';

const NAMED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;

/** Turns types into shapes. Each of the package's own named types is written once, in `definitions`. */
export class TypeShapes {
  readonly definitions: Record<string, Shape> = {};
  private readonly names = new Map<ts.Type, string>();

  constructor(private readonly checker: ts.TypeChecker) {}

  of(type: ts.Type): Shape {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const isNamed = symbol && isOurs(symbol) && symbol.flags & NAMED;
    if (!isNamed) return this.spellOut(type);

    let name = this.names.get(type);
    if (name === undefined) {
      name = this.checker.typeToString(type);
      while (name in this.definitions) name += "'";
      this.names.set(type, name);
      // The name is taken first, since a type may hold itself.
      this.definitions[name] = {};
      this.definitions[name] = this.spellOut(type);
    }
    return { $ref: name };
  }

  private spellOut(type: ts.Type): Shape {
    const { checker } = this;
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Void)) return {};
    if (type.isStringLiteral() || type.isNumberLiteral()) return { const: type.value };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { const: type === checker.getTrueType() };
    if (type.isUnion()) return this.anyOf(type.types);
    if (type.flags & ts.TypeFlags.TypeParameter) return { type: 'a type parameter' };
    if (!(type.flags & ts.TypeFlags.StructuredType)) return { type: checker.typeToString(type) };

    const symbol = type.getSymbol();
    const given = isReference(type) ? checker.getTypeArguments(type) : [];
    if (checker.isArrayType(type)) return { type: 'array', items: this.anyOf(given) };
    if (checker.isTupleType(type) || (symbol && !isOurs(symbol) && !(symbol.flags & ts.SymbolFlags.TypeLiteral))) {
      const name = symbol && symbol.flags & ts.SymbolFlags.Module ? 'a module' : (symbol?.name ?? 'a tuple');
      return { ...objectOf(given.map((each, index) => [`<${index}>`, this.of(each)])), type: name };
    }
    return this.membersOf(type);
  }

  private membersOf(type: ts.Type): Shape {
    const fields = type.getProperties().filter(isPublic);
    const object = objectOf(fields.map((field) => this.fieldOf(field.name, field, isOptional(field))));
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    if (signatures.length > 0) return { anyOf: signatures.map((each) => ({ ...object, ...this.signatureOf(each) })) };

    const others = type.getStringIndexType();
    return { ...object, additionalProperties: others ? this.of(others) : false };
  }

  private signatureOf(signature: ts.Signature): Shape {
    const takes = signature.parameters.map((parameter, index) => {
      const node = parameter.valueDeclaration;
      const mayBeLeftOut = node && ts.isParameter(node) && (node.questionToken ?? node.dotDotDotToken);
      return this.fieldOf(`argument ${index + 1}`, parameter, Boolean(mayBeLeftOut));
    });
    return functionOf(takes, this.of(signature.getReturnType()));
  }

  private fieldOf(name: string, symbol: ts.Symbol, mayBeLeftOut: boolean): Field {
    const type = this.checker.getTypeOfSymbol(symbol);
    if (!mayBeLeftOut || !type.isUnion()) return [name, this.of(type), !mayBeLeftOut];
    return [name, this.anyOf(type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)))];
  }

  private anyOf(types: readonly ts.Type[]): Shape {
    const shapes = types.map((each) => this.of(each));
    return shapes.length === 1 ? { ...shapes[0] } : { anyOf: shapes };
  }
}

/** What is declared nowhere is made by a mapped type, such as `Record`. */
function isOurs({ declarations = [] }: ts.Symbol): boolean {
  return (
    declarations.length === 0 || declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'))
  );
}

/** A member that is named by a symbol is left out too, since the compiler's name for it differs from run to run. */
function isPublic(field: ts.Symbol): boolean {
  const modifiers = field.valueDeclaration ? ts.getCombinedModifierFlags(field.valueDeclaration) : 0;
  return isOurs(field) && !(modifiers & ts.ModifierFlags.Private) && !/^(__@|#|prototype$)/.test(field.name);
}

function isOptional({ flags }: ts.Symbol): boolean {
  return Boolean(flags & ts.SymbolFlags.Optional);
}

function isReference(type: ts.Type): type is ts.TypeReference {
  return 'objectFlags' in type && Boolean(Number(type.objectFlags) & ts.ObjectFlags.Reference);
}

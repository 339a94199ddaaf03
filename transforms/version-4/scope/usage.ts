// What a project's scripts put into observables, beside what their classes declare.
import {
  append,
  classAt,
  classesOf,
  classesOfProject,
  componentsUsing,
  isFunction,
  isPrimitive,
  keyName,
  literalOf,
  memberName,
  memberValue,
  memoize,
  parentOf,
  stringValue,
  valuesOf,
  viewModelOf,
  type Call,
  type CanClass,
  type Invocation,
  type Member,
  type Project,
  type Script,
  type t,
} from "../../../src/authoring.ts";

interface Given {
  values: Map<string, t.Node[]>;
  /** It also gets data whose keys the code does not show. */
  isOpen: boolean;
}

const SETTERS = ["attr", "set", "assign", "assignDeep", "update", "updateDeep"];

/** Whether a literal is an item of a list. */
function isItem(object: t.Node): boolean {
  const parent = parentOf(object);
  if (parent?.type === "ArrayExpression") return true;
  return parent?.type === "CallExpression" && /^(push|unshift|splice)$/.test(memberName(parent.callee) ?? "");
}

class Usage {
  readonly given = new Map<CanClass, Given>();
  /** Keys that the items of some list have, or that are set on something unknown. */
  readonly looseKeys = new Set<string>();
  /** The keys to which some object literal gives something other than a function. */
  readonly dataKeys = new Set<string | undefined>();
  /** The functions of maps, lists and list items, by name. */
  readonly functions = new Map<string, t.Function[]>();
  /** Those of them that are not a view-model's, which a context of unknown type may have. */
  readonly dataFunctions = new Map<string, t.Function[]>();
  /** The names under which any object literal has a function. */
  readonly functionKeys = new Set<string | undefined>();

  constructor(project: Project) {
    for (const script of project.scripts) this.read(script);
    for (const defined of classesOfProject(project)) {
      const type = defined.api === "component" ? viewModelOf(defined) : defined;
      if (type?.family !== "map" && type?.family !== "list") continue;
      const isData = componentsUsing(type).length === 0;
      for (const { name, role, value } of type.members.all)
        if (role === "method") this.addFunction(name, value, isData);
    }
  }

  private read(script: Script): void {
    for (const call of [...script.nodes("NewExpression"), ...script.nodes("CallExpression")]) {
      if (call.type === "CallExpression" && call.callee.type !== "Identifier") continue;
      if (valuesOf(call.callee).some(({ kind }) => kind === "node")) continue;
      for (const type of classesOf(call, "instance")) if (call.arguments[0]) this.giveAll(type, call.arguments[0]);
    }
    for (const { call, callee } of SETTERS.flatMap((name) => script.methodCalls(name))) this.readSetter(call, callee);
    for (const { left } of script.nodes("AssignmentExpression")) {
      const name = memberName(left);
      if (name && "object" in left && classesOf(left.object, "instance").length === 0) this.looseKeys.add(name);
    }
    for (const property of script.nodes("ObjectProperty"))
      (isFunction(literalOf(property.value)) ? this.functionKeys : this.dataKeys).add(keyName(property));
    for (const method of script.nodes("ObjectMethod"))
      if (method.kind === "method") this.functionKeys.add(keyName(method));
    // A plain class may be a mixin, whose methods end up on a map.
    for (const method of script.nodes("ClassMethod"))
      if (method.kind === "method" && !method.static && !classAt(parentOf(parentOf(method)) as t.Node))
        this.addFunction(keyName(method), method, true);
    for (const { call } of script.methodCalls("extend")) this.readUnknownClass(call);
    for (const object of script.nodes("ObjectExpression").filter(isItem)) {
      for (const property of object.properties.filter((one) => one.type !== "SpreadElement")) {
        this.looseKeys.add(keyName(property) ?? "");
        this.addFunction(keyName(property), memberValue(property), true);
      }
    }
  }

  /** A class whose parent the code does not show may be a map or a list. */
  private readUnknownClass(call: Call): void {
    const body = call.arguments.at(-1);
    if (body?.type !== "ObjectExpression" || !valuesOf(call).every(({ kind }) => kind === "unknown")) return;
    for (const member of body.properties)
      if (member.type !== "SpreadElement") this.addFunction(keyName(member), memberValue(member), true);
  }

  private readSetter({ arguments: [first, second] }: Invocation, callee: Member): void {
    const name = stringValue(first);
    if (!first || (name !== undefined && !second)) return;
    const types = classesOf(callee.object, "instance");
    if (name !== undefined && types.length === 0) this.looseKeys.add(name);
    for (const type of types) {
      if (name !== undefined && second) append(this.of(type).values, name, second);
      else if (second || literalOf(first)?.type === "ObjectExpression" || memberName(callee) !== "attr")
        this.giveAll(type, first);
    }
  }

  private giveAll(type: CanClass, data: t.Node): void {
    const given = this.of(type);
    const literal = literalOf(data);
    if (literal?.type !== "ObjectExpression") return void (given.isOpen ||= !isPrimitive(data));
    for (const property of literal.properties) {
      const name = keyName(property);
      if (name === undefined || property.type === "SpreadElement") given.isOpen = true;
      else append(given.values, name, memberValue(property));
    }
  }

  private addFunction(name: string | undefined, value: t.Node, isData: boolean): void {
    const fn = isFunction(value) ? value : literalOf(value);
    const isAccessor = fn?.type === "ObjectMethod" && fn.kind !== "method";
    if (name === undefined || !isFunction(fn) || isAccessor) return;
    append(this.functions, name, fn);
    if (isData) append(this.dataFunctions, name, fn);
  }

  of(type: CanClass): Given {
    if (!this.given.has(type)) this.given.set(type, { values: new Map(), isOpen: false });
    return this.given.get(type) as Given;
  }
}

export const usageIn = memoize((project: Project) => new Usage(project));

// Definitions with random layout. In the pieces below a space is a gap where white space or a comment may stand, `~` is
// a plain space, `;` and `,?` are optional punctuation, and TEXT and LINES are strings with random contents.
import fc from "fast-check";

const PROPS = [
  'NAME : "string"',
  'NAME : "date"',
  'NAME : "any"',
  'NAME : "htmlbool"',
  "NAME : Other",
  "NAME : [ Other ]",
  "NAME : { }",
  "NAME : 1024",
  "NAME : { default : TEXT ,? }",
  "NAME : { default : LINES ,? }",
  'NAME : { type : "number" , default : 1 ,? }',
  'NAME : { serialize : false , type : "string" ,? }',
  "NAME : { Type : Other , Default : Other ,? }",
  'NAME : { Type : { inner : "string" , other : { default : LINES } ,? } }',
  "NAME : { default ( ) { return~[ LINES ] ; } }",
  "NAME : { default : function ( ) { return~TEXT ; } }",
  "NAME : { default : ( )~=> ( { key : TEXT } ) }",
  "NAME : { type ( raw ) { return~raw + TEXT ; } }",
  'NAME : { type : "string" , set ( text ) { return~text + LINES ; } }',
  "NAME : { set : function ( text , resolve ) { resolve ( text ) ; } }",
  "NAME : { get ( lastSet , resolve ) { resolve ( TEXT ) ; } }",
  "NAME : { value ( { resolve } ) { resolve ( LINES ) ; } ,? }",
  "get NAME ( ) { return~LINES ; }",
  "NAME ( first , second ) { console . log ( first , TEXT , LINES ) ; }",
  "NAME : function ( ) { return~TEXT ; }",
  "NAME : async~function ( ) { await LINES ; }",
];

const DEFINITIONS = [
  "const NAME = DefineMap . extend ( { PROPS } ) ;",
  'export const NAME = DefineMap . extend ( "Named" , { seal : false ,? } , { PROPS } ) ;',
  "export const NAME = DefineMap . extend ( { limit : TEXT , find ( ) { return~LINES ; } } , { PROPS } ) ;",
  'var NAME = DefineMap . extend ( { "*" : "any" , init : function ( ) { console . log ( TEXT ) ; } , PROPS } ) ;',
  "let NAME = 1 , NAMEb = DefineMap . extend ( { PROPS } ) , NAMEc = TEXT ;",
  "const NAME = Other . extend ( { PROPS } ) ;",
  'Other . NAME = DefineList . extend ( { "#" : Other , PROPS } ) ;',
  "function NAME ( ) { return~DefineMap . extend ( { PROPS } ) ; }",
  'Component . extend ( { tag : "x-NAME" , view : LINES , ViewModel : { PROPS } ,? } ) ;',
  'export const NAME = Component . extend ( { ViewModel : DefineMap . extend ( { PROPS } ) , view : TEXT , tag : "x-NAME" } ) ;',
  'const NAME = DefineMap . extend ( { PROPS } ) ; Component . extend ( { tag : "x-NAME" , view : TEXT , ViewModel : NAME } ) ;',
  'Component . extend ( { tag : "x-NAME" , view : TEXT , ViewModel : { connectedCallback ( element ) { element . title = TEXT ; } , PROPS } , events : { "a~click" : function ( ) { console . log ( this . viewModel , LINES ) ; } ,? } ,? } ) ;',
];

const HEADS = [
  'import { Component , DefineMap , DefineList ,? } from "can" ;',
  'import Component from "can-component" ; import DefineMap from "can-define/map/map" ; import DefineList from "can-define/list/list" ;',
  'const { Component , DefineMap , DefineList } = require ( "can" ) ;',
];

const GAPS = [
  " ",
  "\n",
  "\n\n",
  "\n    ",
  "\n\t",
  " /* ID */ ",
  " // ID\n",
  "\n  // ID\n  ",
  "\n  /**\n   * ID\n   */\n  ",
];
const CONTENTS = [
  "",
  "it\\'s",
  '\\"',
  "$& $1",
  "// no comment",
  "/* none */",
  "\\\\",
  "é😀",
  "  ",
  "DefineMap.extend(",
];

const definition = fc.record({
  form: fc.constantFrom(...DEFINITIONS),
  props: fc.array(fc.constantFrom(...PROPS), { minLength: 1, maxLength: 4 }),
});

/** Pairs of a gap's place among all gaps, in thousandths, and what stands in it. */
const gaps = fc.array(fc.tuple(fc.nat(999), fc.constantFrom(...GAPS)), { maxLength: 40, size: "max" });

function render({ head, definitions, gaps, contents, semicolons, trailingCommas, quote, lineEnd }) {
  const [comments, strings] = [[], []];
  const pieces = definitions.map(({ form, props }, index) => {
    const members = props.map((prop, at) => prop.replace("NAME", `prop${at}`)).join(" , ");
    return form.replace("PROPS", `${members} ,?`).replaceAll("NAME", `thing${index}`);
  });
  const tokens = [head, 'const Other = DefineMap . extend ( { id : "number" } ) ;', ...pieces]
    .join(" ")
    .replaceAll(" ,?", trailingCommas ? " ," : "")
    .replaceAll(" ;", semicolons ? " ;\n" : "\n")
    .replaceAll('"', quote)
    .split(" ");
  const filled = new Map(gaps.map(([place, gap]) => [Math.floor((place * tokens.length) / 1000), gap]));
  const remember = (list, text) => (list.push(text.replaceAll("\n", lineEnd)), text);
  const text = () => `text${strings.length}x ${contents}`;
  const source = tokens
    .map((token, index) => token + (filled.get(index) ?? " "))
    .join("")
    .replaceAll("~", " ")
    .replace(/\bID\b|TEXT|LINES/g, (slot) => {
      if (slot === "ID") return remember(comments, `note${comments.length}x`);
      if (slot === "TEXT") return quote + remember(strings, text()) + quote;
      return `\`${remember(strings, `${text()}\n      indented\n\n\tand back\n`)}\``;
    });
  return { source: source.replaceAll("\n", lineEnd), comments, strings };
}

export const laidOutFile = fc
  .record({
    head: fc.constantFrom(...HEADS),
    definitions: fc.array(definition, { minLength: 1, maxLength: 3 }),
    gaps,
    contents: fc.constantFrom(...CONTENTS),
    semicolons: fc.constantFrom(true, false),
    trailingCommas: fc.boolean(),
    quote: fc.constantFrom('"', "'"),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  })
  .map(render);

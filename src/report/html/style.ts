/** Follows diff2html's own style sheet in the page. */
export const style = `
:root { --line: #d1d9e0; --quiet: #59636e; --panel: #f6f8fa; --amber: #fff8c5; --mono: ui-monospace, Menlo, Consolas, monospace; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; display: grid; grid-template-columns: 19rem minmax(0, 1fr); font: 14px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; }
a { color: #0969da; text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre { font: 12px/1.5 var(--mono); }
code { padding: 2px 5px; border-radius: 4px; background: #818b9826; overflow-wrap: anywhere; }
small { color: var(--quiet); font-weight: normal; }
nav { position: sticky; top: 0; height: 100vh; display: flex; flex-direction: column; padding: 16px; background: var(--panel); border-right: 1px solid var(--line); }
nav input { padding: 6px 10px; border: 1px solid var(--line); border-radius: 6px; font: inherit; }
nav p { margin: 8px 0; color: var(--quiet); }
nav ul { margin: 0; padding: 0; overflow-y: auto; }
nav li { display: flex; align-items: baseline; justify-content: space-between; gap: 8px; padding: 3px 0; font-size: 13px; overflow-wrap: anywhere; }
nav small { flex: none; }
nav ins, nav del { text-decoration: none; }
nav ins { color: #1a7f37; }
nav del, .error { color: #d1242f; }
nav b { padding: 0 6px; border-radius: 8px; background: #fae17d; color: #1f2328; }
main { padding: 16px 24px 50vh; overflow-wrap: anywhere; }
h1 { margin: 0 0 12px; font-size: 20px; }
h2 { margin: 16px 0 4px; font-size: 16px; }
summary { padding: 2px 0; cursor: pointer; }
details ul, .steps { margin: 4px 0 8px; }
.steps { padding-left: 20px; }
.totals { display: flex; flex-wrap: wrap; gap: 12px; margin: 0 0 12px; }
.totals div { display: flex; flex-direction: column; min-width: 7rem; padding: 8px 14px; border: 1px solid var(--line); border-radius: 6px; }
.totals dt { color: var(--quiet); }
.totals dd { margin: 0; font-size: 22px; font-weight: 600; }
.warning { margin: 8px 0; padding: 8px 12px; border-radius: 6px; background: var(--amber); }
section { margin-top: 16px; border: 1px solid var(--line); border-radius: 6px; }
section h3 { position: sticky; top: 0; z-index: 1; margin: 0; padding: 8px 12px; font-size: 14px; border-radius: 6px 6px 0 0; background: var(--panel); border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
section > p, .finding { margin: 0; padding: 8px 12px; }
.finding { background: var(--amber); border-bottom: 1px solid var(--line); }
.finding p, .finding pre { margin: 2px 0; overflow-x: auto; }
.tests { margin: 8px 0; padding: 8px 12px; border-radius: 6px; background: #dafbe1; }
.tests p, .tests ul { margin: 0; }
.current { outline: 2px solid #bf8700; outline-offset: -2px; }
.d2h-file-header { display: none; }
.d2h-file-wrapper { margin: 0; border: 0; --d2h-change-del-color: var(--d2h-del-bg-color); --d2h-change-ins-color: var(--d2h-ins-bg-color); }
.d2h-diff-table { font: 12px/18px var(--mono); tab-size: 2; }
@media (max-width: 800px) { body { display: block; } nav { position: static; height: auto; max-height: 40vh; } main { padding-inline: 8px; } }
`;

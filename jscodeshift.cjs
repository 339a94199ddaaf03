// The transforms as a module for `jscodeshift -t`, which can only `require` one.
module.exports = async (file, api, options) => (await import("./dist/jscodeshift.js")).transform(file, api, options);

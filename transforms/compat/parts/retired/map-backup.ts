import type { Part } from "../../part.ts";

const isSameData: Part = {
  name: "isSameData",
  kind: "internal",
  about: "Compares plain data. Below the given depth, an object equals anything but null.",
  source: `
function isSameData(one, other, depth) {
  if (one instanceof Date && other instanceof Date) return one.getTime() === other.getTime();
  if (one === null || other === null || typeof one !== "object") return one === other;
  if (depth === 0) return true;
  if (typeof other !== "object" || Array.isArray(one) !== Array.isArray(other)) return false;
  return Object.keys(Object.assign({}, one, other)).every((name) => isSameData(one[name], other[name], depth - 1));
}`,
};

export const mapBackup: Part = {
  name: "map-backup",
  kind: "repair",
  about: "can-map-backup's backup(), isDirty() and restore(). It can go with the last can-map that uses them.",
  needs: [isSameData],
  source: `
Object.defineProperty(CanMap.prototype, "_backupStore", {
  configurable: true,
  get() {
    return (this._backupStore = compute());
  },
  set(store) {
    Object.defineProperty(this, "_backupStore", { configurable: true, writable: true, value: store });
  }
});
Object.assign(CanMap.prototype, {
  backup() {
    this._backupStore(this.attr());
    return this;
  },
  isDirty(isDeep) {
    const saved = this._backupStore();
    return saved ? !isSameData(this.attr(), saved, isDeep ? Infinity : 1) : false;
  },
  restore(isDeep) {
    if (!this.isDirty(isDeep)) return this;
    const props = Object.assign({}, this._backupStore());
    for (const name of isDeep ? [] : Object.keys(props)) {
      if (props[name] && typeof props[name] === "object" && !(props[name] instanceof Date)) props[name] = this.attr(name);
    }
    return this.attr(props, true);
  }
});`,
};

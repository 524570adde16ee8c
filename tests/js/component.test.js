import assert from "node:assert/strict";
import test from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { component } from "../../dynbfs/web/hosts/component.js";

function watched() {
  const seen = [];
  const parentElement = { isConnected: true };
  const mount = component(() => {
    seen.push("made");
    return { update: ({ data }) => seen.push(data), destroy: () => seen.push("destroyed") };
  });
  return { seen, parentElement, call: (data) => mount({ data, parentElement }) };
}

test("a component is made once, and destroyed once", async () => {
  const { seen, parentElement, call } = watched();
  const cleanUps = [call("first"), call("second")];
  await pause(5);
  parentElement.isConnected = false;
  for (const cleanUp of cleanUps) cleanUp();
  assert.deepEqual(seen, ["made", "first", "second", "destroyed"]);
});

test("an overtaken call does nothing, before or after the newer one", async () => {
  const { seen, call } = watched();
  call("stale")();
  call("new");
  await pause(5);
  call("stale")();
  await pause(5);
  assert.deepEqual(seen, ["made", "new"]);
});

test("nothing is made for an element that has left the page", async () => {
  const { seen, parentElement, call } = watched();
  call("late");
  parentElement.isConnected = false;
  await pause(5);
  assert.deepEqual(seen, []);
});

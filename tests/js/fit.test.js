import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, locate, zoomFactor } from "../../dynbfs/web/player/stage/fit.js";

const subject = { left: 300, right: 360, y: 50 };

test("a small picture stretches, and its vertices grow only so far", () => {
  const found = fit({ x: 400, y: 200 }, { x: 800, y: 400 }, subject, 1.25, true);
  assert.deepEqual(found, { scale: 1.25, stretch: { x: 1.6, y: 1.6 }, centre: { x: 0, y: 160 } });
});

test("a drawing keeps its proportions", () => {
  const { stretch } = fit({ x: 400, y: 200 }, { x: 800, y: 900 }, subject, 1, false);
  assert.deepEqual(stretch, { x: 1, y: 1 });
});

test("a picture too wide to read is followed", () => {
  const { scale, centre } = fit({ x: 1200, y: 300 }, { x: 310, y: 400 }, subject, 1, true);
  assert.deepEqual([scale, centre.x], [0.62, 330]);
});

test("but it shrinks until all of the subject is in view", () => {
  const wide = { left: -300, right: 300, y: 0 };
  assert.equal(fit({ x: 1200, y: 300 }, { x: 300, y: 400 }, wide, 1, true).scale, 0.5);
});

test("sixty small wheel movements zoom as one of their sum", () => {
  const factor = (deltaY) => zoomFactor({ deltaY, deltaMode: 0, ctrlKey: false });
  assert.ok(Math.abs(factor(2) ** 60 - factor(120)) < 1e-9);
  assert.equal(factor(5000), factor(200));
});

test("a point's distance stretches, and its offset does not", () => {
  const [tail, head] = [
    { x: 0, y: 0 },
    { x: 100, y: 200 },
  ];
  assert.deepEqual(locate([0.5, 1, 10, 0, 1, -15], tail, head, { x: 2, y: 3 }), { x: 71, y: 185 });
});

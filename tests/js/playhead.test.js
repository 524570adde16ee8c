import assert from "node:assert/strict";
import { test } from "node:test";
import { lockstep } from "../../dynbfs/web/compare/lockstep.js";
import { Requests } from "../../dynbfs/web/hosts/requests.js";
import { Playhead } from "../../dynbfs/web/player/playhead.js";
import { Replay } from "../../dynbfs/web/player/replay.js";

/** From the phases of each update, the start included. A third update is not recorded. */
function traceOf(updates, pictured = [0, 2]) {
  const steps = updates.flatMap((own, step) => own.split(" ").map((phase) => [step, phase]));
  const log = { tables: [], changes: steps.map(() => []), first: 0 };
  const run = { frames: steps.map(([step], i) => [step, i]), state: log, levels: log, drawn: null };
  const captions = steps.map(([, phase]) => ({ phase, level: null }));
  const rest = { window: { first: 1, at: 1, ahead: 1 }, method: { rolls_back: true } };
  const forecasts = [{ origin: 0, updates: [], snapshots: run, prepared: [1, 0] }];
  return { run, forecasts, captions, real: [1, 2, 3], pictured, ...rest };
}
const UPDATES = ["start", "base base load answer", "base batch batch answer rollback"];

test("a replay gives the same tables forward and back", () => {
  const changes = [[["t", 1, "a"]], [["t", 1, null]], [["t", 1, "b"]]];
  const replay = new Replay({ tables: ["t"], changes, first: 10 });
  const seen = [12, 11, 10, 12].map((frame) => replay.seek(frame).t.get(1));
  assert.deepEqual(seen, ["b", undefined, "a", "b"]);
  replay.seek(11);
  assert.equal(replay.before().t.get(1), "a");
});

test("a larger step ends where its unit does", () => {
  const playhead = new Playhead(traceOf(UPDATES), assert.fail);
  const stops = ["phase", "update", "phase", "phase"].map((size) => {
    playhead.move(1, size);
    return playhead.index;
  });
  assert.deepEqual(stops, [2, 4, 5, 7]);
  assert.deepEqual(playhead.place(), { step: 2, phase: "batch", offset: 1 });
});

test("a phase that an update lacks gives its answer", () => {
  const playhead = new Playhead(traceOf(UPDATES), assert.fail);
  playhead.goToPlace({ step: 1, phase: "sweep", offset: 3 });
  assert.equal(playhead.index, 4);
});

test("what is not laid out, or not recorded, is asked for", () => {
  const asked = [];
  const playhead = new Playhead(traceOf(UPDATES, [0, 1]), (_, window) => asked.push(window));
  playhead.go(6);
  playhead.goToStep(3);
  assert.equal(playhead.index, 0);
  assert.deepEqual(asked, [
    { first: 1, at: 2, ahead: 1 },
    { first: 3, at: 3, ahead: 0 },
  ]);
});

test("in lockstep the run that is ahead waits", () => {
  const sides = [
    ["start", "base load batch answer"],
    ["start", "arrive answer"],
  ];
  const { indices } = lockstep(sides.map((it) => new Playhead(traceOf(it), assert.fail).run));
  assert.deepEqual(indices.map(String), ["0,0", "1,1", "2,1", "3,1", "4,2"]);
});

test("a request is sent again until it is answered", () => {
  const [requests, sent] = [new Requests(), []];
  const post = (_, open) => sent.push(open.map(({ id }) => id));
  requests.update(4, post);
  requests.send("a");
  requests.send("b");
  requests.update(5, post);
  requests.send("c");
  assert.deepEqual(sent, [[5], [5, 6], [6, 7]]);
});

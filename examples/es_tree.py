"""An Even-Shiloach tree, as a program that dynbfs can test.

dynbfs fuzz --command "python examples/es_tree.py"
"""

import heapq
import json
import math
import sys
from collections import deque
from pathlib import Path


class Tree:
    def __init__(self, vertices, source, directed):
        self.source = source
        self.directed = directed
        self.out = {v: [] for v in vertices}
        self.into = {v: [] for v in vertices}
        self.level = dict.fromkeys(vertices, math.inf) | {source: 0}

    def arcs(self, u, v):
        return [(u, v)] if self.directed else [(u, v), (v, u)]

    def insert(self, u, v):
        if u == v or v in self.out[u]:
            return
        for x, y in self.arcs(u, v):
            self.out[x].append(y)
            self.into[y].append(x)
        queue = deque([u, v])
        while queue:
            x = queue.popleft()
            for y in self.out[x]:
                if self.level[x] + 1 < self.level[y]:
                    self.level[y] = self.level[x] + 1
                    queue.append(y)

    def delete(self, u, v):
        if v not in self.out[u]:
            return
        for x, y in self.arcs(u, v):
            self.out[x].remove(y)
            self.into[y].remove(x)
        queue = sorted((self.level[y], y) for _, y in self.arcs(u, v))
        while queue:
            level, x = heapq.heappop(queue)
            if x == self.source or level != self.level[x] or level == math.inf or self.up(x):
                continue
            self.level[x] = level + 1 if level + 1 < len(self.level) else math.inf
            for y in [x, *self.out[x]]:
                heapq.heappush(queue, (self.level[y], y))

    def up(self, v):
        return [u for u in self.into[v] if self.level[u] + 1 == self.level[v] < math.inf]


def answers(case):
    """A record for each real update of a parsed scenario file."""
    tree = Tree(case["vertices"], case["source"], case["directed"])
    for u, v in case["edges"]:
        tree.insert(u, v)
    for step, (sign, u, v) in enumerate(case["real"], 1):
        (tree.insert if sign == "+" else tree.delete)(u, v)
        level = {v: None if at == math.inf else at for v, at in tree.level.items()}
        up = {v: tree.up(v) for v in level}
        parent = {v: up[v][0] if up[v] else None for v in level}
        yield {"step": step, "level": level, "parent": parent, "up": up}


if __name__ == "__main__":
    for record in answers(json.loads(Path(sys.argv[1]).read_bytes())):
        print(json.dumps(record))

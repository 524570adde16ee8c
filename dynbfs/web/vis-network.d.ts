// The part of vis-network 9.1.2 that is used. The bundle in pyvis comes without types.
declare module "vis-network" {
  interface Point {
    x: number;
    y: number;
  }
  export class Network {
    constructor(container: HTMLElement, data: object, options: object);
    body: {
      view: { scale: number; translation: Point };
      data: Record<"nodes" | "edges", { update(items: object[]): void }>;
      emitter: { emit(event: "setSize" | "_redraw"): void };
    };
    on(event: "beforeDrawing", f: (c: CanvasRenderingContext2D) => void): void;
    on(event: "zoom" | "dragging" | "doubleClick" | "resize", f: () => void): void;
    on(event: "click", f: (event: { pointer: { DOM: Point } }) => void): void;
    setOptions(options: object): void;
    fit(): void;
    destroy(): void;
  }
}

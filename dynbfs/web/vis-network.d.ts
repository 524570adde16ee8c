// The part of vis-network 9.1.2 that is used. The bundle in pyvis comes without types.
declare module "vis-network" {
  interface Point {
    x: number;
    y: number;
  }
  export class Network {
    constructor(container: HTMLElement, data: object, options: object);
    body: { nodes: Record<number, Point> };
    on(event: "beforeDrawing" | "afterDrawing", f: (c: CanvasRenderingContext2D) => void): void;
    on(event: "zoom" | "dragging" | "doubleClick", f: () => void): void;
    on(event: "click", f: (event: { pointer: { canvas: Point } }) => void): void;
    setData(data: object): void;
    redraw(): void;
    moveTo(view: { position: Point; scale: number }): void;
    getScale(): number;
    getViewPosition(): Point;
    canvasToDOM(point: Point): Point;
    DOMtoCanvas(point: Point): Point;
    destroy(): void;
  }
}

// What the preview and the web page share.

/** @type {(id: string) => HTMLElement} */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLInputElement} */
export const input = id => /** @type {HTMLInputElement} */ (byId(id));

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** @type {(name: string, attributes: Record<string, string | number>, children?: (Node | string)[]) => SVGElement} */
export function svgElement(name, attributes, children = []) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @type {<Name extends keyof HTMLElementTagNameMap>(name: Name, properties: Partial<HTMLElementTagNameMap[Name]>,
 *   children?: (Node | string)[]) => HTMLElementTagNameMap[Name]}
 */
export function htmlElement(name, properties, children = []) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

/** @type {(name: keyof HTMLElementTagNameMap, text: string) => HTMLElement} */
export const textElement = (name, text) => htmlElement(name, {textContent: text});

/** @type {(list: string, current: Element) => void} */
export function markCurrent(list, current) {
  for (const item of document.querySelectorAll(list)) item.setAttribute('aria-current', `${item === current}`);
}

/** One view of a drawing, shown in several svg elements. The page has the buttons for it. */
export class Camera {
  box = {x: 0, y: 0, width: 1, height: 1};

  /**
   * @param {HTMLElement[]} views
   * @param {() => void} fit
   * @param {(isZoomed: boolean) => void} [onMove]
   */
  constructor(views, fit, onMove) {
    this.views = views;
    this.onMove = onMove;
    byId('zoom-in').onclick = () => this.zoom(1.5);
    byId('zoom-out').onclick = () => this.zoom(1 / 1.5);
    byId('zoom-fit').onclick = fit;
    for (const view of views) this.follow(view);
    const observer = new ResizeObserver(() => this.onMove?.(false));
    for (const view of views) observer.observe(view);
  }

  /** @param {Camera['box']} box */
  move(box) {
    const isResized = box.width !== this.box.width;
    this.box = box;
    for (const view of this.views) view.setAttribute('viewBox', `${box.x} ${box.y} ${box.width} ${box.height}`);
    this.onMove?.(isResized);
  }

  /**
   * @param {Camera['box']} box
   * @param {number} margin as a share of the box
   */
  frame(box, margin) {
    const gap = (Math.max(box.width, box.height) || 1) * margin;
    this.move({x: box.x - gap, y: box.y - gap, width: box.width + 2 * gap, height: box.height + 2 * gap});
  }

  /** @param {number} factor */
  zoom(factor, x = this.box.x + this.box.width / 2, y = this.box.y + this.box.height / 2) {
    const {box} = this;
    this.move({x: x + (box.x - x) / factor, y: y + (box.y - y) / factor,
      width: box.width / factor, height: box.height / factor});
  }

  /** @param {HTMLElement} view */
  follow(view) {
    /** @type {() => number} */
    const unitsPerPixel = () => Math.max(this.box.width / view.clientWidth, this.box.height / view.clientHeight);
    /** @type {(across: number, down: number) => void} */
    const pan = (across, down) =>
      this.move({...this.box, x: this.box.x + across * unitsPerPixel(), y: this.box.y + down * unitsPerPixel()});
    /** @type {(factor: number, clientX: number, clientY: number) => void} */
    const zoomAt = (factor, clientX, clientY) => {
      const area = view.getBoundingClientRect();
      this.zoom(factor, this.box.x + this.box.width / 2 + (clientX - area.x - area.width / 2) * unitsPerPixel(),
        this.box.y + this.box.height / 2 + (clientY - area.y - area.height / 2) * unitsPerPixel());
    };
    view.addEventListener('wheel', event => {
      event.preventDefault();
      zoomAt(Math.exp(-event.deltaY / 400), event.clientX, event.clientY);
    }, {passive: false});
    /** Where each finger, or the mouse, was last. @type {Map<number, {x: number, y: number}>} */
    const pointers = new Map();
    view.onpointerdown = ({pointerId, x, y}) => {
      view.setPointerCapture(pointerId);
      pointers.set(pointerId, {x, y});
    };
    view.onlostpointercapture = ({pointerId}) => pointers.delete(pointerId);
    view.onpointermove = ({pointerId, x, y}) => {
      const last = pointers.get(pointerId);
      if (!last) return;
      const other = [...pointers.values()].find(one => one !== last);
      pointers.set(pointerId, {x, y});
      pan((last.x - x) / pointers.size, (last.y - y) / pointers.size);
      if (!other) return;
      const [before, after] = [last, {x, y}].map(one => Math.max(1, Math.hypot(one.x - other.x, one.y - other.y)));
      zoomAt(after / before, (x + other.x) / 2, (y + other.y) / 2);
    };
    view.tabIndex = 0;
    view.onkeydown = event => {
      const step = {ArrowLeft: [-30, 0], ArrowRight: [30, 0], ArrowUp: [0, -30], ArrowDown: [0, 30]}[event.key];
      if (!step) return;
      event.preventDefault();
      pan(step[0], step[1]);
    };
  }
}

/**
 * What Streamlit gives a component on each call.
 * @template Data
 * @typedef {object} Given
 * @property {Data} data
 * @property {ShadowRoot} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/**
 * @template Data
 * @typedef {{update: (given: Given<Data>) => void, destroy?: () => void}} Mounted
 */

/**
 * A component that is made once, updated on new data or a new theme, and destroyed when it leaves
 * the page.
 *
 * While the script loads, newer data can overtake a call. Streamlit still makes that call, at times
 * after the newer one, and shows that it is stale only by running its clean-up at once. So each
 * call waits a moment, and a clean-up destroys nothing that is still on the page.
 * @template Data
 * @param {(first: Given<Data>) => Mounted<Data>} make
 * @returns {(given: Given<Data>) => () => void}
 */
export function component(make) {
  /** @type {WeakMap<ShadowRoot, Mounted<Data>>} */
  const all = new WeakMap();
  return (given) => {
    const parent = given.parentElement;
    const waiting = setTimeout(() => {
      if (!parent.isConnected) return;
      const mounted = all.get(parent) ?? make(given);
      all.set(parent, mounted);
      mounted.update(given);
    });
    return () => {
      clearTimeout(waiting);
      if (parent.isConnected) return;
      all.get(parent)?.destroy?.();
      all.delete(parent);
    };
  };
}

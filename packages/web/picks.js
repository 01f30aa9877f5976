/** @typedef {{layers: string[], colors: string[]}} Offer */

/** A layer's name is no glob here. @type {(offer: Offer) => {pick: string, name: string, color?: string}[]} */
export const picksIn = ({layers, colors}) => [
  ...layers.map(name => ({pick: `layer:${name.replace(/[*?[]/g, '[$&]')}`, name})),
  ...colors.map(name => ({pick: `color:${name}`, name, color: name}))];

"""What three.js makes of a drawing."""
from browser import served
from support import ROOT

PAGE = """
const map = Object.assign(document.createElement('script'), {type: 'importmap'});
map.textContent = JSON.stringify({imports: {three: '/build/three.module.js'}});
document.head.append(map);
"""
TRIANGLES = """
const [texts, done] = arguments;
Promise.all([import('three'), import('/examples/jsm/loaders/SVGLoader.js')])
.then(([three, {SVGLoader}]) => texts.map(text => {
  const {paths, xml} = new SVGLoader().parse(text);
  const corners = (geometry) => [...(geometry?.toNonIndexed().attributes.position.array ?? [])];
  const painted = (numbers, colour, opacity) =>
    `<path fill="${colour}" fill-opacity="${opacity}" d="` + numbers.map((number, at) =>
    (at % 3 === 2 ? '' : at % 9 === 0 ? `M${number}` : ` ${number}`)).join('') + '"/>';
  const body = paths.map(path => {
    const {fill, fillOpacity = 1, opacity = 1} = path.userData.style;
    return fill === 'none' ? '' : painted(SVGLoader.createShapes(path)
      .flatMap(shape => corners(new three.ShapeGeometry(shape, 16))),
      path.color.getStyle(), fillOpacity * opacity);
  });
  const root = ['width', 'height', 'viewBox'].filter(name => xml.hasAttribute(name))
    .map(name => `${name}="${xml.getAttribute(name)}"`);
  return `<svg xmlns="http://www.w3.org/2000/svg" ${root.join(' ')}>${body.join('')}</svg>`;
})).then(done, error => done(String(error)));
"""


def as_triangles(browser, texts):
    """Each as an SVG of the triangles of its fills, by SVGLoader and ShapeGeometry."""
    with served(ROOT / "tests/e2e/node_modules/three") as (address, _):
        browser.get(address)
        browser.execute_script(PAGE)
        browser.set_script_timeout(300)
        drawn = browser.execute_async_script(TRIANGLES, texts)
    if isinstance(drawn, str):
        raise RuntimeError(drawn)
    return drawn

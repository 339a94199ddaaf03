const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The members through which StacheElement runs an element. */
export const LIFECYCLE_NAMES = words(`
  initialize render connect disconnect connected disconnected bindings viewRoot
  disconnectedCallback attributeChangedCallback adoptedCallback
`);

/** The DOM members that CanJS itself uses on every element. */
export const VITAL_DOM_NAMES = words(`
  appendChild attributes childNodes cloneNode compareDocumentPosition contains firstChild getAttribute
  getElementsByTagName hasAttribute innerHTML insertBefore isConnected lastChild namespaceURI nextSibling nodeName
  nodeType ownerDocument parentNode previousSibling removeAttribute removeChild replaceChild setAttribute tagName
`);

const OTHER_DOM_NAMES = words(`
  accessKey after animate append assignedSlot attachInternals attachShadow attributeStyleMap autocapitalize autocorrect
  autofocus baseURI before blur checkVisibility childElementCount children classList className click clientHeight
  clientLeft clientTop clientWidth closest contentEditable dataset dir dispatchEvent draggable enterKeyHint
  firstElementChild focus getAnimations getBoundingClientRect getClientRects getElementsByClassName getHTML getRootNode
  hasChildNodes hidden hidePopover id inert innerText inputMode insertAdjacentElement insertAdjacentHTML
  insertAdjacentText isContentEditable lang lastElementChild localName matches nextElementSibling nodeValue nonce
  normalize offsetHeight offsetLeft offsetParent offsetTop offsetWidth outerHTML outerText parentElement part popover
  prefix prepend previousElementSibling querySelector querySelectorAll remove replaceChildren replaceWith
  requestFullscreen role scroll scrollBy scrollHeight scrollIntoView scrollLeft scrollTo scrollTop scrollWidth setHTML
  shadowRoot showPopover slot spellcheck style tabIndex textContent title toggleAttribute togglePopover translate when
`);

/** The DOM events that bubble, and so reach an element from its view. */
export const BUBBLING_EVENTS = words(`
  animationend animationstart auxclick beforeinput change click contextmenu copy cut dblclick drag dragend dragenter
  dragleave dragover dragstart drop focusin focusout input keydown keypress keyup mousedown mousemove mouseout
  mouseover mouseup paste pointerdown pointermove pointerout pointerover pointerup reset select submit touchcancel
  touchend touchmove touchstart transitionend wheel
`);

export const isDomName = (name: string): boolean =>
  VITAL_DOM_NAMES.has(name) ||
  OTHER_DOM_NAMES.has(name) ||
  (name.startsWith("on") && BUBBLING_EVENTS.has(name.slice(2)));

// Every view is a lit-html template, which writes users' text as text and never as markup.
export { html, svg, render, nothing } from "/webjars/lit-html/3.3.1/lit-html.js";
export { guard } from "/webjars/lit-html/3.3.1/directives/guard.js";
export { keyed } from "/webjars/lit-html/3.3.1/directives/keyed.js";
export { repeat } from "/webjars/lit-html/3.3.1/directives/repeat.js";

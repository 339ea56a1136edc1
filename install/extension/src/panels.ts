/**
 * The element round the panels of a graph of worlds. It shows one at a time, with buttons to step.
 * An untrusted notebook loses the element but keeps the panels, and on paper they are all shown.
 */
const CURRENT = 'roundtable-current';

const STYLE = `
  :host { display: block }
  nav { display: flex; flex-wrap: wrap; gap: 4px; margin-top: 4px }
  button {
    min-width: 2.4em; padding: 3px 8px; font: inherit; cursor: pointer;
    color: var(--jp-ui-font-color0); background: var(--jp-layout-color1);
    border: 1px solid var(--jp-border-color1); border-radius: 3px;
  }
  button[aria-pressed='true'] {
    color: var(--jp-layout-color0); background: var(--jp-ui-font-color0);
  }
  @media screen { .stepping::slotted(:not(.${CURRENT})) { display: none !important } }
  @media print { nav { display: none } }`;

export class Panels extends HTMLElement {
  connectedCallback(): void {
    const panels = Array.from(this.children);
    if (this.shadowRoot !== null || panels.length < 2) {
      return;
    }
    const style = document.createElement('style');
    const bar = document.createElement('nav');
    const slot = document.createElement('slot');
    style.textContent = STYLE;
    bar.ariaLabel = 'Panels';
    this.attachShadow({ mode: 'open' }).append(style, bar, slot);

    // The last choice, after those of one panel, is to show them all.
    const all = panels.length;
    const choices: HTMLButtonElement[] = [];
    let chosen = 0;
    const choose = (choice: number): void => {
      chosen = choice;
      slot.classList.toggle('stepping', chosen !== all);
      panels.forEach((panel, i) => panel.classList.toggle(CURRENT, i === chosen));
      choices.forEach((button, i) => {
        button.ariaPressed = String(i === chosen);
      });
    };
    const add = (text: string, title: string, choice: () => number): HTMLButtonElement => {
      const button = bar.appendChild(document.createElement('button'));
      button.textContent = text;
      button.title = button.ariaLabel = title;
      button.onclick = () => {
        choose(choice());
      };
      return button;
    };
    add('◀', 'Previous panel', () => Math.max(0, chosen - 1));
    add('▶', 'Next panel', () => (chosen === all ? 0 : Math.min(all - 1, chosen + 1)));
    panels.forEach((panel, i) => {
      choices.push(add(String(i), panel.getAttribute('alt') ?? '', () => i));
    });
    choices.push(add('All', 'All panels', () => all));
    choose(0);
  }
}

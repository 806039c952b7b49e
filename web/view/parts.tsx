// Small pieces that many panes share.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const ICONS = {
  grid: "M3 3h6v6H3zM11 3h6v6h-6zM3 11h6v6H3zM11 11h6v6h-6z",
  open: "M2.5 15.5v-11h5l2 2h8v9z",
  download: "M10 3v10M6 9.5l4 4 4-4M3.5 16.5h13",
  close: "M5 5l10 10M15 5L5 15",
  power: "M10 3v7M6 5.5a6 6 0 1 0 8 0",
  up: "M5 12.5l5-5 5 5",
  down: "M5 7.5l5 5 5-5",
  enter: "M16 5v6H4.5M8 7.5L4.5 11 8 14.5",
  back: "M7 5h10v10H7l-4.5-5zM10 8l4 4M14 8l-4 4",
  read: "M4 10h.01M7.5 7a4.5 4.5 0 0 1 0 6M10.5 5a8 8 0 0 1 0 10M13.5 3a11.5 11.5 0 0 1 0 14",
  sound: "M3 8v4h3l4 3.5v-11L6 8zM13 7.5a3.5 3.5 0 0 1 0 5M15 5a7 7 0 0 1 0 10",
  mute: "M3 8v4h3l4 3.5v-11L6 8zM13.5 8l4 4M17.5 8l-4 4",
  check: "M4 10.5l4 4 8-9",
  menu: "M3 5h14M3 10h14M3 15h14",
  book: "M10 5.5C8.5 4 5.5 4 3 4.5v11c2.5-.5 5.5-.5 7 1 1.5-1.5 4.5-1.5 7-1v-11C14.5 4 11.5 4 10 5.5v11",
  history: "M3.5 10a6.5 6.5 0 1 0 2-4.7L3.5 7.5M3.5 3.5v4h4M10 6.5V10l2.5 2",
  sheet: "M3 4h14v12H3zM3 8h14M3 12h14M8 4v12",
  scale: "M4 16.5l1.5-9h9l1.5 9zM10 7.5a2 2 0 1 0 0-4 2 2 0 0 0 0 4",
  transfer: "M4 7h12l-3-3M16 13H4l3 3",
  code: "M7 6l-4 4 4 4M13 6l4 4-4 4",
  alert: "M10 3l8 14H2zM10 8.5v3.5M10 14.5h.01",
};
export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  onClick(): unknown;
  children?: ComponentChildren;
  icon?: IconName;
  /** What it does, where its text does not say. */
  label?: string;
  look?: "primary" | "quiet";
  disabled?: boolean;
}

export function Button({ onClick, children, icon, label, look, disabled }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${look ?? ""}`}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function Check(props: { checked: boolean; onChange(checked: boolean): unknown; children: ComponentChildren }) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Form(props: { onSubmit(): unknown; children: ComponentChildren; class?: string }) {
  const submit = (event: Event): void => {
    event.preventDefault();
    props.onSubmit();
  };
  return (
    <form class={props.class ?? "row"} onSubmit={submit}>
      {props.children}
    </form>
  );
}

interface DialogProps {
  title: string;
  onClose(): unknown;
  /** It must not close just now. */
  isBusy?: boolean;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, isBusy, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  return (
    <dialog ref={element} aria-label={title} onClose={() => onClose()} closedby={isBusy ? "none" : "any"}>
      <h2>{title}</h2>
      {children}
      <Button icon="close" label="Close" look="quiet" disabled={isBusy} onClick={() => element.current?.close()} />
    </dialog>
  );
}

/** A line of a dialog's list: a name, a hint below it, and buttons. */
export function Offer(props: { name: string; about: ComponentChildren; children?: ComponentChildren }) {
  return (
    <li>
      <span>
        <strong>{props.name}</strong>
        <span class="hint">{props.about}</span>
      </span>
      <div class="row">{props.children}</div>
    </li>
  );
}

interface SelectProps<Value> {
  label: string;
  value: Value;
  choices: readonly (readonly [value: Value, label: string])[];
  onChange(value: Value): unknown;
}

export function Select<Value>({ label, value, choices, onChange }: SelectProps<Value>) {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={choices.findIndex(([choice]) => choice === value)}
        onChange={(event) => onChange(choices[event.currentTarget.selectedIndex][0])}
      >
        {choices.map(([, text], at) => (
          <option key={at} value={at}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A link to a page of the docs, which ship with this page. */
export function DocsLink({ page, children, look }: { page: string; children: ComponentChildren; look?: "button" }) {
  return (
    <a class={look && "button quiet"} href={`docs/${page}`} target="_blank" rel="noreferrer">
      {look && <Icon name="book" />}
      {children}
    </a>
  );
}

/** Keeps a list scrolled to its newest entry. */
export function useNewest<Element extends HTMLElement>(version: unknown) {
  const element = useRef<Element>(null);
  useLayoutEffect(() => element.current?.scrollTo(0, element.current.scrollHeight), [version]);
  return element;
}

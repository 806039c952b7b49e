// Small pieces that many panes share.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { dialog } from "../state/layout.js";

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

export function Dialog({ title, children }: { title: string; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current?.showModal(), []);
  const closed = (): void => {
    dialog.value = undefined;
  };
  return (
    <dialog ref={element} aria-label={title} onClose={closed} closedby="any">
      <h2>{title}</h2>
      {children}
      <Button icon="close" label="Close" look="quiet" onClick={() => element.current?.close()} />
    </dialog>
  );
}

/** Keeps a list scrolled to its newest entry. */
export function useNewest<Element extends HTMLElement>(version: unknown) {
  const element = useRef<Element>(null);
  useLayoutEffect(() => element.current?.scrollTo(0, element.current.scrollHeight), [version]);
  return element;
}

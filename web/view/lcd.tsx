// The LCD, at a whole number of the display's dots to each of its pixels.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isDark, LCD_HEIGHT, LCD_WIDTH } from "../../vm/picture/frame.js";

const [GLASS, CLEAR, INK] = ["#c6d4ac", "#bdcca2", "#17211a"];

function paint(canvas: HTMLCanvasElement, frame: Uint8Array | undefined, scale: number): void {
  const context = canvas.getContext("2d");
  if (!context) return;

  const hasGrid = scale > 2;
  context.fillStyle = hasGrid ? CLEAR : GLASS;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = GLASS;
  for (let at = 1; at <= LCD_WIDTH && hasGrid; at++) {
    context.fillRect(at * scale - 1, 0, 1, canvas.height);
    context.fillRect(0, at * scale - 1, canvas.width, 1);
  }
  context.fillStyle = INK;
  for (let y = 0; frame && y < LCD_HEIGHT; y++)
    for (let x = 0; x < LCD_WIDTH; x++) if (isDark(frame, x, y)) context.fillRect(x * scale, y * scale, scale, scale);
}

interface Props {
  frame: Uint8Array | undefined;
  /** What it shows, in words. */
  label: string;
  /** It takes the whole width, where sharp edges matter less than size. */
  fills?: boolean;
  /** Lies over the pixels. */
  children?: ComponentChildren;
}

export function Lcd({ frame, label, fills, children }: Props) {
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [{ scale, dots }, setFit] = useState({ scale: 1, dots: 1 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const scale = Math.max(1, Math.floor((contentRect.width * devicePixelRatio + 0.5) / LCD_WIDTH));
      setFit({ scale, dots: fills ? (LCD_WIDTH * scale) / contentRect.width : devicePixelRatio });
    });
    if (room.current) observer.observe(room.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (canvas.current) paint(canvas.current, frame, scale);
  }, [frame, scale]);
  const [width, height] = [LCD_WIDTH * scale, LCD_HEIGHT * scale];
  return (
    <div class="lcd" ref={room}>
      <div class="pixels" style={{ width: `${width / dots}px`, height: `${height / dots}px` }}>
        <canvas ref={canvas} width={width} height={height} role="img" aria-label={label} />
        {children}
      </div>
    </div>
  );
}

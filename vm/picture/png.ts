import { encode } from "fast-png";
import { isDark, LCD_HEIGHT, LCD_WIDTH } from "./frame.js";

const Shade = { glass: 0, clear: 1, dark: 2, darkEdge: 3 } as const;
const PALETTE = [
  [0xc2, 0xd1, 0xa8],
  [0xba, 0xca, 0xa0],
  [0x1b, 0x26, 0x1c],
  [0x3c, 0x4a, 0x37],
];
/** Below this scale the gaps between the pixels would hide the picture. */
const SMALLEST_SCALE_WITH_GAPS = 3;

function shadeAt(frame: Uint8Array, x: number, y: number, scale: number): number {
  const column = Math.floor(x / scale);
  const row = Math.floor(y / scale);
  const inGap = scale >= SMALLEST_SCALE_WITH_GAPS && ((x + 1) % scale === 0 || (y + 1) % scale === 0);
  if (isDark(frame, column, row)) return inGap ? Shade.darkEdge : Shade.dark;
  return inGap ? Shade.glass : Shade.clear;
}

/** A PNG file of the LCD, with `scale` dots to a pixel each way. */
export function frameToPng(frame: Uint8Array, scale = 4): Uint8Array {
  const width = LCD_WIDTH * scale;
  const height = LCD_HEIGHT * scale;
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[y * width + x] = shadeAt(frame, x, y, scale);
  }
  return encode({ width, height, data, depth: 8, channels: 1, palette: PALETTE });
}

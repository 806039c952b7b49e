import type { EngineName } from "../../engines/engines.js";
import type { Framing } from "../../link/ports.js";
import type { SocketLine } from "../../link/socket.js";
import type { FrameFormat } from "../../link/tags/frames.js";

export interface RunFlags {
  script?: string;
  save?: string;
  serialOut?: string;
  engine: EngineName;
  port?: string;
  baud: number;
  framing?: Framing;
  line: SocketLine;
  stay?: boolean;
  tags?: string;
  frame?: FrameFormat;
  scale?: string;
  scaleBaud?: number;
}

export const usesPorts = ({ port, tags, scale }: RunFlags): boolean => (port ?? tags ?? scale) !== undefined;

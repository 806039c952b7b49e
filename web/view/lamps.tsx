import { Signal } from "../../vm/port.js";
import type { Face } from "../worker/face.js";

function Lamp({ name, isOn }: { name: string; isOn: boolean }) {
  return (
    <span class={`lamp ${name} ${isOn ? "on" : ""}`} role="img" aria-label={`${name} ${isOn ? "on" : "off"}`}>
      {name}
    </span>
  );
}

export function Lamps({ face }: { face: Face | undefined }) {
  return (
    <div class="lamps">
      {Object.entries(Signal).map(([name, bit]) => (
        <Lamp key={name} name={name} isOn={((face?.signals ?? 0) & bit) !== 0} />
      ))}
      <Lamp name="antenna" isOn={face?.antennaOn ?? false} />
    </div>
  );
}

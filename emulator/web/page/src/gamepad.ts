/** The first gamepad, as the machine's joystick and paddles. */

import type { Send } from "./protocol";

/** The buttons of the cross, in a browser's standard layout. */
const [UP, DOWN, LEFT, RIGHT] = [12, 13, 14, 15];

export function watchGamepad(send: Send): void {
  let last = "";
  const poll = () => {
    const pad = navigator.getGamepads().find((it) => it?.connected);
    const is = (button: number) => pad?.buttons[button]?.pressed ?? false;
    const axis = (index: number, less: number, more: number) =>
      Number(is(more)) - Number(is(less)) || Math.round(64 * (pad?.axes[index] ?? 0)) / 64;
    const axes: [number, number] = [axis(0, LEFT, RIGHT), axis(1, UP, DOWN)];
    const buttons: [boolean, boolean] = [is(0), is(1)];
    if (last !== `${axes} ${buttons}`) send({ kind: "gamepad", axes, buttons });
    last = `${axes} ${buttons}`;
    if (pad) requestAnimationFrame(poll);
  };
  window.addEventListener("gamepadconnected", poll);
}

/** For a button that takes another's place, where the second half of a double click would land. */
export function onFirstClick(action: () => void): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail < 2) action();
  };
}

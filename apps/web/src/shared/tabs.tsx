import { useId, type KeyboardEvent, type ReactNode } from 'react';

interface Props<Name> {
  label: string;
  names: readonly Name[];
  open: Name;
  onOpen: (name: Name) => void;
  titleOf: (name: Name) => ReactNode;
  children: ReactNode;
}

/** One stop for the Tab key, with the arrows to go between the tabs. */
export function Tabs<Name extends string>({
  label,
  names,
  open,
  onOpen,
  titleOf,
  children,
}: Props<Name>): ReactNode {
  const id = useId();
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = names.indexOf(open);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = names.at(target % names.length)!;
    onOpen(next);
    document.getElementById(id + next)!.focus();
  };
  return (
    <>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            key={name}
            id={id + name}
            role="tab"
            aria-selected={name === open}
            tabIndex={name === open ? 0 : -1}
            onClick={() => onOpen(name)}
          >
            {titleOf(name)}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={id + open}>
        {children}
      </div>
    </>
  );
}

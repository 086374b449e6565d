import { optionsOf } from '#contract/day/index';
import type { PlanRequest } from '#contract/request';
import { describeRules } from '#formats/view/rules';
import { useEffect, useRef, type ReactNode } from 'react';

export const nameOf = ({ name }: { name?: string | null }): string => name || 'Unnamed day';

/** A screen's title. It takes the focus that the last screen left behind, so the keyboard starts here. */
export function Heading({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · Ringhaul`;
    if (document.activeElement !== document.body) return;
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [title]);
  return (
    <hgroup>
      <h1 ref={heading} tabIndex={-1}>
        {title}
      </h1>
      {children && <p>{children}</p>}
    </hgroup>
  );
}

export function DayHeading({ request }: { request: PlanRequest }): ReactNode {
  return (
    <Heading title={nameOf(request)}>
      {describeRules(request.rules, optionsOf(request).method, request.fleets)}
    </Heading>
  );
}

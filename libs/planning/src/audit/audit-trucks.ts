import type { ContractShift } from './contract-plan.js';
import { Sums, type Audit } from './findings.js';
import type { History } from './history.js';

/** Rule 4: a fleet sends no more trucks than it has, and each listed truck drives one shift. */
export function auditTrucks({ day, report }: Audit, shifts: ContractShift[], history: History): void {
  const listed = new Map(
    day.fleets.map(({ id, trucks }) => [id, new Map(trucks.map((truck) => [truck.id, truck]))]),
  );
  const [sent, sentBefore] = [new Sums<string>(), new Sums<string>()];
  const users = new Map<string, string>();
  for (const { id, fleet, truck, driver } of shifts) {
    const name = `shift "${id}"`;
    const { out, resume } = history.get(id) ?? {};
    const isFact = out || resume !== undefined;
    sent.add(fleet, 1);
    if (isFact) sentBefore.add(fleet, 1);
    if (truck !== undefined) {
      if (users.has(truck)) report('depot', `truck "${truck}" drives both ${users.get(truck)} and ${name}`);
      users.set(truck, name);
    }
    const trucks = listed.get(fleet);
    if (!trucks?.size || isFact) continue;
    const own = trucks.get(truck!);
    if (!own) report('depot', `${name} names none of the listed trucks of fleet "${fleet}"`);
    else if (own.driver !== undefined && own.driver !== driver)
      report('depot', `${name} must name "${own.driver}", who drives truck "${truck}"`);
  }
  for (const { id, count } of day.fleets)
    if (sent.of(id) > Math.max(count, sentBefore.of(id)))
      report('depot', `fleet "${id}" sends ${sent.of(id)} trucks, and has ${count}`);
}

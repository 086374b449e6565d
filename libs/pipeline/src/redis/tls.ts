import { isIP } from 'node:net';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';

/**
 * How to reach `host` by TLS. Node.js sends no server name unless it is told to, and hosted servers route by it.
 * Clusters and Sentinels announce their nodes by address, which certificates seldom hold, so a node that is known
 * only by its address may also show a certificate for one of the `given` hosts.
 */
export function tlsFor(host: string, given: string[]): ConnectionOptions {
  const identity = identityAmong(given);
  return {
    servername: [host, ...given].find((each) => each && !isIP(each)),
    checkServerIdentity: (_servername, certificate) => identity(host, certificate),
  };
}

export const identityAmong =
  (given: string[]): typeof checkServerIdentity =>
  (host, certificate) => {
    const faults = [host, ...(isIP(host) ? given : [])].map((each) => checkServerIdentity(each, certificate));
    return faults.includes(undefined) ? undefined : faults[0];
  };

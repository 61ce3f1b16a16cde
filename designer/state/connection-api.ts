import type {
  BrowsedNode,
  CertificateSummary,
  ConnectionTest,
  RegisterSpan,
  SerialPortSummary,
} from '../../shared/protocol/connections.ts';
import { fetchJson, request, sendJson } from '../../viewer/link/api.ts';

function urlOf(connection: string, part: string, query: Record<string, string | number>): string {
  const pairs = Object.entries(query).map(([key, value]) => [key, String(value)]);
  return `/api/connections/${encodeURIComponent(connection)}/${part}?${new URLSearchParams(pairs).toString()}`;
}

export async function testConnection(settings: unknown, device: object): Promise<ConnectionTest> {
  return (await (
    await sendJson('POST', '/api/connection-test', { settings, ...device })
  ).json()) as ConnectionTest;
}

export async function fetchNodes(connection: string, node: string | undefined): Promise<BrowsedNode[]> {
  return (
    await fetchJson<{ nodes: BrowsedNode[] }>(urlOf(connection, 'nodes', node === undefined ? {} : { node }))
  ).nodes;
}

/** What some registers come to in each word order. */
export function fetchRegisters(
  connection: string,
  span: RegisterSpan,
  as: string,
): Promise<{ bytes: string; values: Record<string, string> }> {
  return fetchJson(urlOf(connection, 'registers', { ...span, as }));
}

export async function fetchSerialPorts(): Promise<SerialPortSummary[]> {
  return (await fetchJson<{ ports: SerialPortSummary[] }>('/api/serial-ports')).ports;
}

export async function fetchCertificates(): Promise<CertificateSummary[]> {
  return (await fetchJson<{ certificates: CertificateSummary[] }>('/api/certificates')).certificates;
}

export async function setTrust({ fingerprint }: CertificateSummary, isTrusted: boolean): Promise<void> {
  await request(`/api/certificates/${fingerprint}`, { method: isTrusted ? 'PUT' : 'DELETE' });
}

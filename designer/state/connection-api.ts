import type { AnswerOf } from '../../shared/api/route-types.ts';
import type { RegisterType } from '../../shared/model/layout/registers.ts';
import type {
  BrowsedNode,
  CertificateSummary,
  ConnectionTest,
  RegisterSpan,
  SerialPortSummary,
} from '../../shared/protocol/connections.ts';
import { callApi } from '../../viewer/link/api.ts';

export function testConnection(settings: unknown, unitId: number | undefined): Promise<ConnectionTest> {
  return callApi('POST /api/connection-test', { body: { settings, unitId } });
}

export async function fetchNodes(name: string, node: string | undefined): Promise<BrowsedNode[]> {
  return (await callApi('GET /api/connections/:name/nodes', { params: { name }, query: { node } })).nodes;
}

/** What some registers come to in each word order. */
export function fetchRegisters(
  name: string,
  span: RegisterSpan,
  as: RegisterType,
): Promise<AnswerOf<'GET /api/connections/:name/registers'>> {
  return callApi('GET /api/connections/:name/registers', { params: { name }, query: { ...span, as } });
}

export async function fetchSerialPorts(): Promise<SerialPortSummary[]> {
  return (await callApi('GET /api/serial-ports')).ports;
}

export async function fetchCertificates(): Promise<CertificateSummary[]> {
  return (await callApi('GET /api/certificates')).certificates;
}

export async function setTrust({ fingerprint }: CertificateSummary, isTrusted: boolean): Promise<void> {
  await callApi(`${isTrusted ? 'PUT' : 'DELETE'} /api/certificates/:name`, { params: { name: fingerprint } });
}

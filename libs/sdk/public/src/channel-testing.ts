// `tocsin/channel/testing`: the provider contract, for authors outside this repository.
export {
  type Behaviour,
  type Contract,
  type HttpStandIn,
  type StandIn,
  type TestChannel,
  type TestRunner,
  type Vendor,
  describeContract,
  describeDefinition,
  onLoopback,
  openChannel,
  problemsWith,
  startHttpStandIn,
} from '@tocsin/channel-testing';

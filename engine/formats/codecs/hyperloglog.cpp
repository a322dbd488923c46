#include "engine/formats/snapshot/hyperloglog.h"
#include "engine/formats/codecs/readers.h"

namespace keyscope::codecs {

Node readHyperLogLog(ByteView bytes) {
    namespace hll = snapshot::hll;
    hll::Registers registers{};
    if (!hll::isHyperLogLog(bytes) || !hll::mergeInto(registers, bytes))
        ByteReader(bytes).fail();
    return {Node::Kind::Map,
            {},
            {scalar("\"count\""), scalar(Bytes::number(hll::estimate(registers), 'f', 0)),
             scalar("\"encoding\""), scalar(hll::isDense(bytes) ? "\"dense\"" : "\"sparse\"")}};
}

} // namespace keyscope::codecs

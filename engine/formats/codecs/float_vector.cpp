#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/readers.h"

#include <bit>

namespace keyscope::codecs {

Node readVector(ByteView bytes) {
    if (bytes.size() % sizeof(float) != 0)
        throw Malformed(Text::tr("Its length is no multiple of four bytes."));
    Node numbers{Node::Kind::Array};
    Budget budget;
    for (ByteReader reader(bytes); !reader.atEnd();) {
        budget.spend(1);
        numbers.items.push_back(
            scalar(floatLiteral(std::bit_cast<float>(static_cast<quint32>(reader.littleEndian(4))))));
    }
    return numbers;
}

} // namespace keyscope::codecs

#include "engine/embedded/commands/bits.h"

#include <QtNumeric>

namespace keyscope::embedded {
namespace {

enum class Overflow { Wrap, Saturate, Fail };

struct FieldOperation {
    enum class Kind { Get, Set, Increment };

    Kind kind = Kind::Get;
    bool isSigned = false;
    int width = 0;
    size_t offset = 0;
    qint64 operand = 0;
    Overflow overflow = Overflow::Wrap;

    qint64 largest() const { return static_cast<qint64>((quint64{1} << (width - (isSigned ? 1 : 0))) - 1); }
    qint64 smallest() const { return isSigned ? -largest() - 1 : 0; }

    qint64 wrapped(quint64 bits) const {
        bits <<= 64 - width;
        return isSigned ? static_cast<qint64>(bits) >> (64 - width)
                        : static_cast<qint64>(bits >> (64 - width));
    }

    qint64 read(ByteView bytes) const {
        quint64 bits = 0;
        for (int i = 0; i < width; ++i)
            bits = bits << 1 | (bitAt(bytes, offset + i) ? 1 : 0);
        return wrapped(bits);
    }

    void write(char* bytes, qint64 number) const {
        for (int i = 0; i < width; ++i)
            putBit(bytes, offset + i, (number >> (width - 1 - i) & 1) != 0);
    }

    /// None if it does not fit and must not be made to.
    std::optional<qint64> result(qint64 present) const {
        const qint64 base = kind == Kind::Set ? 0 : present;
        qint64 sum = 0;
        const bool beyond64 = qAddOverflow(base, operand, &sum);
        if (!beyond64 && sum >= smallest() && sum <= largest())
            return sum;
        if (overflow == Overflow::Fail)
            return std::nullopt;
        if (overflow == Overflow::Wrap)
            return wrapped(static_cast<quint64>(base) + static_cast<quint64>(operand));
        // Redis takes a negative number for an unsigned field as a huge one.
        return operand > 0 || (kind == Kind::Set && !isSigned) ? largest() : smallest();
    }
};

Overflow overflowAt(const Call& call, size_t index) {
    if (!call.is(index, "wrap") && !call.is(index, "sat") && !call.is(index, "fail"))
        fail("Invalid OVERFLOW type specified");
    return call.is(index, "wrap")  ? Overflow::Wrap
           : call.is(index, "sat") ? Overflow::Saturate
                                   : Overflow::Fail;
}

std::vector<FieldOperation> fieldOperations(const Call& call) {
    using enum FieldOperation::Kind;
    std::vector<FieldOperation> operations;
    Overflow overflow = Overflow::Wrap;
    for (size_t i = 2; i < call.size(); ++i) {
        if (call.is(i, "overflow", 1)) {
            overflow = overflowAt(call, ++i);
            continue;
        }
        if (!call.is(i, "get", 2) && !call.is(i, "set", 3) && !call.is(i, "incrby", 3))
            syntaxError();
        const auto kind = call.is(i, "get") ? Get : call.is(i, "set") ? Set : Increment;
        const ByteView type = call[++i];
        const bool isSigned = type.starts_with('i');
        const qint64 width = isSigned || type.starts_with('u') ? parseInteger(type.substr(1)).value_or(0) : 0;
        if (width < 1 || width > (isSigned ? 64 : 63))
            fail("Invalid bitfield type. Use something like i16 u8. Note that u64 is not supported but i64 "
                 "is.");
        const size_t offset = bitOffset(call[++i], int(width));
        operations.push_back(
            {kind, isSigned, int(width), offset, kind == Get ? 0 : call.integer(++i), overflow});
    }
    return operations;
}

void bitField(Call& call) {
    const std::vector<FieldOperation> operations = fieldOperations(call);
    std::optional<size_t> lastWritten;
    for (const FieldOperation& operation : operations) {
        if (operation.kind != FieldOperation::Kind::Get)
            lastWritten = std::max(lastWritten.value_or(0), operation.offset + operation.width - 1);
    }
    if (lastWritten && !call.spec.has(Writes))
        fail("BITFIELD_RO only supports the GET subcommand");
    const auto [value, grew] = lastWritten ? stringHoldingBit(call, *lastWritten) : std::pair<Value*, bool>();
    const ByteView bytes = value ? value->bytes() : readString(call, call[1]).value_or("");

    bool changed = false;
    call.reply.array(operations.size());
    for (const FieldOperation& operation : operations) {
        const qint64 present = operation.read(bytes);
        if (operation.kind == FieldOperation::Kind::Get) {
            call.reply.integer(present);
        } else if (const auto result = operation.result(present)) {
            operation.write(value->blob().data(), *result);
            changed |= grew || *result != present;
            call.reply.integer(operation.kind == FieldOperation::Kind::Set ? present : *result);
        } else {
            call.reply.nil();
        }
    }
    if (changed)
        call.changed('$', "setbit", call[1]);
    else if (grew) // Redis tells nobody, but the log must know
        call.log(call.words);
}

} // namespace

CommandList bitFieldCommands() {
    return {"bitmap",
            {{"bitfield", -2, Grows, oneKey, bitField}, {"bitfield_ro", -2, Reads | Fast, oneKey, bitField}}};
}

} // namespace keyscope::embedded

#include "engine/formats/snapshot/rdb_reader.h"

#include "engine/base/checksum.h"

namespace keyscope::snapshot {
namespace {

constexpr size_t footerSize = 10;

[[noreturn]] void unknownCode(Code code) {
    throw Stop{Stop::Cause::Unsupported,
               Text::tr("the record type %1 is unknown, so the file is damaged or from a newer server")
                   .arg(static_cast<int>(code))};
}

struct ImageVersion {
    int stated = 0;
    /// The newest of its family that is known, if the stated one is not.
    int readAs = 0;
};

ImageVersion readHeader(Input& input) {
    if (!startsAsRdb(input))
        damaged(Text::tr("it does not begin as an RDB file does"));
    const ByteView header = input.take(9);
    const bool valkey = header.starts_with("VALKEY");
    const ByteView digits = header.substr(valkey ? 6 : 5);
    const int version = std::ranges::all_of(digits, isDigit) ? toBytes(digits).toInt() : 0;
    if (version < (valkey ? valkeyVersion : 1))
        damaged(Text::tr("the RDB header has no valid version"));
    return {version, std::min(version, valkey ? valkeyVersion : newestRedisVersion)};
}

Stop tooNew(int version, quint64 offset) {
    return {
        Stop::Cause::Unsupported,
        Text::tr(
            "RDB version %1 is too new to be sure of; Keyscope knows 1 to %2 from Redis and %3 from Valkey")
            .arg(version)
            .arg(newestRedisVersion)
            .arg(valkeyVersion),
        offset};
}

class ImageReader {
public:
    ImageReader(Input& input, int version, RdbVisitor& visitor)
        : m_input(input), m_values(input, version), m_visitor(visitor) {}

    /// False after the last one.
    bool readRecord() {
        const auto code = static_cast<Code>(m_input.byte());
        if (m_values.knows(code))
            readKey(code);
        else if (code != Code::End)
            readOpcode(code);
        return code != Code::End;
    }

private:
    void readKey(Code layout) {
        m_key.name = m_values.keptString(m_name);
        m_visitor.beginKey(m_key);
        m_values.value(layout, m_visitor);
        m_visitor.endKey(m_key);
        m_key = {.database = m_key.database};
    }

    void readOpcode(Code code) {
        switch (code) {
        case Code::SelectDatabase:
            m_key.database = m_values.length();
            break;
        case Code::ExpirySeconds:
            m_key.expiresAt = qint64{m_input.little<qint32>()} * 1000;
            break;
        case Code::ExpiryMillis:
            m_key.expiresAt = m_input.little<qint64>();
            break;
        case Code::Idle:
            m_key.idleSeconds = m_values.length();
            break;
        case Code::Frequency:
            m_key.frequency = m_input.byte();
            break;
        case Code::ResizeDatabase: {
            // All hints together may claim no more keys than a file of this size usually holds.
            const quint64 keys = std::min(m_values.length(), m_hintBudget);
            m_hintBudget -= keys;
            m_values.length();
            m_visitor.expectKeys(m_key.database, keys);
            break;
        }
        case Code::Aux: {
            const ByteView name = m_values.keptString(m_name);
            m_visitor.aux(name, m_values.string());
            break;
        }
        case Code::FunctionEarly:
            m_values.string();
            m_values.string();
            if (m_values.length() != 0)
                m_values.string();
            [[fallthrough]];
        case Code::Function:
            m_visitor.functionLibrary(m_values.string());
            break;
        default:
            skipRecord(code);
        }
    }

    void skipRecord(Code code) {
        if (code == Code::ModuleAux) {
            m_values.skipLengths(3);
            m_values.skipModuleItems();
        } else if (code == Code::SlotInfo) {
            m_values.skipLengths(3);
        } else if (code == Code::EnterpriseHint) {
            m_values.length();
        } else if (code != Code::KeyMetaOrSlotImport) {
            unknownCode(code);
        } else if (m_values.isValkey()) {
            m_values.string();
            for (quint64 ranges = m_values.length(); ranges > 0; --ranges)
                m_values.skipLengths(2);
        } else {
            for (quint64 classes = m_values.length(); classes > 0; --classes) {
                m_input.take(4);
                m_values.skipModuleItems();
            }
        }
    }

    Input& m_input;
    ValueReader m_values;
    RdbVisitor& m_visitor;
    KeyHeader m_key;
    std::string m_name;
    quint64 m_hintBudget = m_input.remaining() / 8;
};

int storedVersion(ByteView payload) {
    return qFromLittleEndian<quint16>(payload.data() + payload.size() - footerSize);
}

} // namespace

bool startsAsRdb(Input& input) {
    const ByteView start = input.peek(6);
    return start.starts_with("REDIS") || start == "VALKEY";
}

std::optional<Stop> readRdb(Input& input, RdbVisitor& visitor) {
    constexpr int firstWithChecksum = 5;
    quint64 recordStart = input.offset();
    ImageVersion version;
    std::optional<Stop> outcome;
    try {
        input.restartChecksum();
        version = readHeader(input);
        visitor.beginImage(version.readAs);
        ImageReader reader(input, version.readAs, visitor);
        do
            recordStart = input.offset();
        while (reader.readRecord());
        if (version.stated >= firstWithChecksum) {
            const quint64 actual = input.checksum();
            const auto stored = input.little<quint64>();
            if (stored != 0 && stored != actual)
                damaged(Text::tr("the checksum is wrong, so any key may be damaged"));
        }
    } catch (const Stop& stop) {
        outcome = Stop{stop.cause, stop.reason, recordStart};
    }
    const bool blamesContent =
        !outcome || outcome->cause == Stop::Cause::Damaged || outcome->cause == Stop::Cause::Unsupported;
    return version.stated != version.readAs && blamesContent ? tooNew(version.stated, recordStart) : outcome;
}

std::optional<int> payloadVersion(ByteView payload) {
    if (payload.size() < footerSize)
        return std::nullopt;
    const ByteView summed = payload.substr(0, payload.size() - 8);
    if (crc64Of(summed) != qFromLittleEndian<quint64>(payload.data() + summed.size()))
        return std::nullopt;
    return storedVersion(payload);
}

std::optional<Stop> readPayload(ByteView payload, ValueVisitor& visitor) {
    try {
        Input input(payload.substr(0, payload.size() - footerSize));
        ValueReader reader(input, storedVersion(payload));
        const auto layout = static_cast<Code>(input.byte());
        if (!reader.knows(layout))
            unknownCode(layout);
        reader.value(layout, visitor);
        return std::nullopt;
    } catch (const Stop& stop) {
        return stop;
    }
}

} // namespace keyscope::snapshot

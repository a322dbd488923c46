#include "engine/formats/codecs/java_classes.h"

#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"

#include <QUuid>
#include <QtEndian>

#include <algorithm>
#include <array>

namespace keyscope::codecs {
namespace {

using Object = ObjectGraph::Object;

/// Reads what java.time.Ser writes.
class JavaTimeReader {
public:
    explicit JavaTimeReader(ByteView bytes) : m_reader(bytes) {}

    /// The class, and its value as text.
    std::pair<Bytes, Bytes> read() {
        switch (m_reader.byte()) {
        case 1:
            return {"Duration", std::apply(isoDuration, secondsAndNanos())};
        case 2: {
            const auto [seconds, nanos] = secondsAndNanos();
            return {"Instant", isoMoment(seconds, nanos)};
        }
        case 3:
            return {"LocalDate", date()};
        case 4:
            return {"LocalTime", time()};
        case 5:
            return {"LocalDateTime", dateAndTime()};
        case 6: {
            const Bytes moment = withOffset(dateAndTime());
            return {"ZonedDateTime", m_reader.byte() == 7 ? moment + '[' + zone() + ']' : moment};
        }
        case 7:
            return {"ZoneId", zone()};
        case 8:
            return {"ZoneOffset", withOffset({})};
        case 9:
            return {"OffsetTime", withOffset(time())};
        case 10:
            return {"OffsetDateTime", withOffset(dateAndTime())};
        case 11:
            return {"Year", Bytes::number(integer())};
        case 12: {
            const qint32 year = integer();
            return {"YearMonth", isoDate(year, m_reader.byte(), 1).chopped(3)};
        }
        case 13: {
            const int month = m_reader.byte();
            return {"MonthDay", '-' + isoDate(0, month, m_reader.byte()).mid(4)};
        }
        case 14: {
            Bytes period = "P";
            for (const char unit : {'Y', 'M', 'D'})
                period += Bytes::number(integer()) + unit;
            return {"Period", period};
        }
        default:
            m_reader.fail();
        }
    }

private:
    qint32 integer() { return static_cast<qint32>(m_reader.bigEndian(4)); }

    std::pair<qint64, qint64> secondsAndNanos() {
        const auto seconds = static_cast<qint64>(m_reader.bigEndian(8));
        return {seconds, integer()};
    }

    Bytes date() {
        const qint32 year = integer();
        const int month = m_reader.byte();
        return isoDate(year, month, m_reader.byte());
    }

    /// A part that is inverted is the last one that is not zero.
    Bytes time() {
        std::array<int, 3> parts{};
        bool ended = false;
        for (size_t i = 0; i < parts.size() && !ended; ++i) {
            const uchar byte = m_reader.byte();
            ended = byte >= 0x80;
            parts[i] = ended ? 0xff - byte : byte;
        }
        return isoTime(parts[0], parts[1], parts[2], ended ? 0 : integer());
    }

    Bytes dateAndTime() {
        const Bytes day = date();
        return day + 'T' + time();
    }

    Bytes withOffset(const Bytes& local) {
        const auto quarters = static_cast<qint8>(m_reader.byte());
        return local + isoOffset(quarters == 0x7f ? integer() : quarters * 900);
    }

    Bytes zone() { return fromJavaUtf(m_reader.take(m_reader.bigEndian(2))); }

    ByteReader m_reader;
};

class JavaPresenter {
public:
    JavaPresenter(ObjectGraph& graph, const JavaObject& data, Object* object)
        : m_graph(graph), m_data(data), m_object(object) {}

    void present() {
        if (!presentValue() && !presentCollection())
            presentFields();
    }

private:
    bool is(std::initializer_list<ByteView> names) const {
        return std::ranges::any_of(m_data.classes, [names](const Bytes& name) {
            return std::ranges::find(names, view(name)) != names.end();
        });
    }

    Object* field(ByteView name) const {
        for (const auto& [own, value] : m_data.fields) {
            if (view(own) == name)
                return value;
        }
        return nullptr;
    }

    Bytes scalarField(ByteView name) const {
        return field(name) && field(name)->kind == Node::Kind::Scalar ? field(name)->text : Bytes();
    }

    bool become(Node::Kind kind, Bytes text, std::vector<Object*> items = {}) {
        m_object->kind = kind;
        m_object->text = std::move(text);
        m_object->items = std::move(items);
        return true;
    }

    bool describe(const Bytes& name, const Bytes& text) {
        m_graph.describe(m_object, bareWord(view(name)), view(text));
        return true;
    }

    bool presentValue() {
        const Bytes& name = m_data.classes.front();
        if (name.startsWith("java.") &&
            is({"java.lang.Number", "java.lang.Boolean", "java.lang.Character"}) &&
            !scalarField("value").isEmpty())
            return become(Node::Kind::Scalar, scalarField("value"));
        if (name == "java.math.BigInteger" && scalarField("magnitude").startsWith("h'"))
            return become(Node::Kind::Scalar,
                          bigIntegerLiteral(view(readLiteral(scalarField("magnitude")).bytes),
                                            scalarField("signum") == "-1"));
        if (name == "java.math.BigDecimal" && !scalarField("intVal").isEmpty())
            return become(Node::Kind::Scalar,
                          decimalLiteral(scalarField("intVal"), -qint64{scalarField("scale").toInt()}));
        if (name == "java.util.UUID") {
            Bytes bits(16, 0);
            qToBigEndian(scalarField("mostSigBits").toLongLong(), bits.data());
            qToBigEndian(scalarField("leastSigBits").toLongLong(), bits.data() + 8);
            return describe("UUID", QUuid::fromRfc4122(bits).toByteArray(QUuid::WithoutBraces));
        }
        if (is({"java.util.Date"}) && m_data.blockData.size() == 8) {
            const auto millis = qFromBigEndian<qint64>(m_data.blockData.constData());
            return describe(name.mid(name.lastIndexOf('.') + 1),
                            field("nanos") ? isoMoment(millis / 1'000, scalarField("nanos").toInt())
                                           : isoMomentOfMillis(millis));
        }
        if (name != "java.time.Ser")
            return false;
        const auto time = attempt([this] { return JavaTimeReader(view(m_data.blockData)).read(); });
        return time && describe(time->first, time->second);
    }

    bool presentCollection() {
        // A subclass of the application's has a name and fields that must not get lost.
        if (!m_data.classes.front().startsWith("java.util."))
            return false;
        std::vector<Object*> items = m_data.written;
        if (is({"java.util.TreeSet"}) && !items.empty()) // its comparator
            items.erase(items.begin());
        if (is({"java.util.concurrent.ConcurrentHashMap"}) && items.size() >= 2) // two nulls end it
            items.resize(items.size() - 2);
        const bool isImmutable = is({"java.util.CollSer"});
        if (is({"java.util.HashMap", "java.util.Hashtable", "java.util.TreeMap", "java.util.EnumMap",
                "java.util.IdentityHashMap", "java.util.concurrent.ConcurrentHashMap",
                "java.util.Collections$EmptyMap"}) ||
            (isImmutable && (scalarField("tag").toInt() & 0xff) == 3))
            return items.size() % 2 == 0 && become(Node::Kind::Map, {}, items);
        if (isImmutable ||
            is({"java.util.ArrayList", "java.util.LinkedList", "java.util.ArrayDeque", "java.util.HashSet",
                "java.util.TreeSet", "java.util.PriorityQueue", "java.util.concurrent.CopyOnWriteArrayList",
                "java.util.Collections$EmptyList", "java.util.Collections$EmptySet"}))
            return become(Node::Kind::Array, {}, items);
        if (is({"java.util.Collections$SingletonList", "java.util.Collections$SingletonSet"}) &&
            field("element"))
            return become(Node::Kind::Array, {}, {field("element")});
        if (is({"java.util.Collections$SingletonMap"}) && field("k") && field("v"))
            return become(Node::Kind::Map, {}, {field("k"), field("v")});
        return presentWrapper();
    }

    /// Those that only hold another collection, or an array.
    bool presentWrapper() {
        if (!is({"java.util.Arrays$ArrayList", "java.util.Vector",
                 "java.util.Collections$UnmodifiableCollection", "java.util.Collections$UnmodifiableMap",
                 "java.util.Collections$SynchronizedCollection", "java.util.Collections$SynchronizedMap"}))
            return false;
        for (const char* name : {"a", "elementData", "c", "m"}) {
            Object* inner = field(name);
            if (!inner || (inner->kind != Node::Kind::Array && inner->kind != Node::Kind::Map))
                continue;
            std::vector<Object*> items = inner->items;
            if (field("elementCount") && inner->kind == Node::Kind::Array)
                items.resize(std::min<size_t>(items.size(), scalarField("elementCount").toUInt()));
            for (Object* item : items) {
                item->isShared = true; // the inner one may be shown elsewhere too
                m_graph.scalar({});    // the copy counts against the limits
            }
            return items.size() % (inner->kind == Node::Kind::Map ? 2 : 1) == 0 &&
                   become(inner->kind, {}, items);
        }
        return false;
    }

    void presentFields() {
        Object* members = m_graph.add(Node::Kind::Map);
        for (const auto& [name, value] : m_data.fields)
            members->items.insert(members->items.end(),
                                  {m_graph.scalar(stringOrBytesLiteral(view(name))), value});
        if (!m_data.blockData.isEmpty())
            members->items.insert(
                members->items.end(),
                {m_graph.scalar("writtenBytes"), m_graph.scalar(bytesLiteral(view(m_data.blockData)))});
        if (!m_data.written.empty())
            members->items.insert(members->items.end(), {m_graph.scalar("writtenObjects"),
                                                         m_graph.add(Node::Kind::Array, {}, m_data.written)});
        become(Node::Kind::Call, bareWord(view(m_data.classes.front())), {members});
    }

    ObjectGraph& m_graph;
    const JavaObject& m_data;
    Object* m_object;
};

} // namespace

void presentJavaObject(ObjectGraph& graph, const JavaObject& data, ObjectGraph::Object* object) {
    JavaPresenter(graph, data, object).present();
}

Bytes fromJavaUtf(ByteView bytes) {
    if (isUtf8(bytes))
        return toBytes(bytes);
    QString text;
    for (ByteReader reader(bytes); !reader.atEnd();) {
        char16_t unit = reader.byte();
        const int following = int{unit >= 0xc0} + int{unit >= 0xe0};
        unit &= following == 0 ? 0xff : 0x3f >> following;
        for (int i = 0; i < following; ++i)
            unit = static_cast<char16_t>(unit << 6 | (reader.byte() & 0x3f));
        text += QChar(unit);
    }
    return text.toUtf8();
}

} // namespace keyscope::codecs

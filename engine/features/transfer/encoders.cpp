#include "engine/features/transfer/encoders.h"

#include "engine/base/units.h"
#include "engine/base/utc.h"
#include "engine/formats/records/json_record.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/rdb_value.h"
#include "engine/formats/resp/resp_writer.h"
#include "engine/formats/text/csv.h"
#include "engine/keyspace/types/type_handler.h"

#include <QDateTime>

namespace keyscope {
namespace {

bool hasFieldExpiries(const KeyRecord& record) {
    return std::ranges::count(record.pieces, Piece::FieldExpiries, &Piece::kind) > 0;
}

bool hasNewerStreamState(const KeyRecord& record) {
    return record.type == KeyType::Stream && std::ranges::any_of(record.pieces, [](const Piece& piece) {
               return std::ranges::any_of(
                   piece.content.elements, [kind = piece.kind](const Element& element) {
                       return kind == Piece::Producers ||
                              (kind == Piece::Pending && isReleased(element.fields)) ||
                              (kind == Piece::Settings &&
                               element.fields[1].toULongLong() != snapshot::StreamProducers::usual);
                   });
           });
}

class RdbEncoder : public Encoder {
public:
    RdbEncoder(int database, qint64 now) : m_database(static_cast<quint64>(database)), m_now(now) {}

    std::string beginFile() override {
        m_writer.beginImage();
        m_writer.aux("ctime", snapshot::Digits(m_now / 1000));
        return m_writer.take();
    }

    Status add(KeyRecord& part, std::string& body) override {
        constexpr qsizetype framing = 11; // the layout, the version and the checksum
        const auto version = snapshot::payloadVersion(view(part.dump));
        const bool isModules = version && part.dump.front() == char(snapshot::Code::Module);
        if (version && !isNewerType(part.type) && (*version <= snapshot::redis70Version || isModules)) {
            if (isModules)
                part.caveats << Text::tr(
                    "It is a module's value, so only a server with that module can load the file.");
            m_value.reset();
            body += view(part.dump).substr(
                1, static_cast<size_t>(std::max<qsizetype>(0, part.dump.size() - framing)));
            return Done{};
        }
        if (Status expanded = expandDump(part); !expanded)
            return expanded;
        if (part.type == KeyType::Module || isNewerType(part.type))
            return Error{ErrorKind::Unsupported,
                         Text::tr("Redis 7.0's format cannot hold this value. JSON Lines can.")};
        if (hasNewerStreamState(part))
            part.caveats << Text::tr(
                "Redis 7.0's format has no settings or ids of idempotent producers, and gives released "
                "entries to a consumer with an empty name. JSON Lines keeps them.");
        if (part.first)
            m_value.emplace(part.type);
        m_lostExpiries |= hasFieldExpiries(part);
        m_value->add(part, body);
        return Done{};
    }

    void prependTo(const KeyRecord& last, std::string& file) override {
        const snapshot::KeyHeader header{m_database, view(last.name),
                                         last.expiresAt != 0 ? std::optional(last.expiresAt) : std::nullopt};
        if (m_value) {
            m_writer.beginKey(header, m_value->valueType());
            m_writer.length(m_value->length());
        } else {
            m_writer.beginKey(header, static_cast<snapshot::Code>(last.dump.front()));
        }
        file += m_writer.take();
    }

    std::string endFile(quint64 checksum) override { return snapshot::RdbWriter::imageEnd(checksum); }

    QStringList notes() const override {
        return m_lostExpiries ? QStringList{Text::tr("Hash fields are without their own expiry, which Redis "
                                                     "7.0's format cannot hold. JSON Lines keeps it.")}
                              : QStringList();
    }

private:
    quint64 m_database;
    qint64 m_now;
    snapshot::RdbWriter m_writer{snapshot::RdbWriter::Compression::None};
    std::optional<RdbValue> m_value; // none while a dump is passed on as it is
    bool m_lostExpiries = false;
};

class JsonLinesEncoder : public Encoder {
public:
    Status add(KeyRecord& part, std::string& body) override {
        Status expanded = expandDump(part);
        m_part = part.first ? 0 : m_part + 1;
        if (expanded)
            appendJsonLine(part, m_part, body);
        return expanded;
    }

private:
    qint64 m_part = 0;
};

class RespEncoder : public Encoder {
public:
    Status add(KeyRecord& part, std::string& body) override {
        if (Status expanded = expandDump(part); !expanded)
            return expanded;
        if (part.first)
            m_state = {part.name};
        Pipeline commands;
        if (part.type == KeyType::VectorSet && !part.dump.isEmpty())
            commands.emplace_back("RESTORE", part.name, 0, part.dump);
        else
            std::ranges::for_each(part.pieces,
                                  [&](const Piece& piece) { addPiece(commands, part.type, m_state, piece); });
        if (m_state.problem)
            return *m_state.problem;
        if (part.last && part.expiresAt != 0)
            commands.emplace_back("PEXPIREAT", part.name, part.expiresAt);
        RespWriter writer;
        for (const Command& command : commands)
            writer.command(command);
        body += writer.take();
        return Done{};
    }

private:
    BuildState m_state;
};

class CsvEncoder : public Encoder {
public:
    explicit CsvEncoder(qint64 now) : m_now(now) {}

    std::string beginFile() override { return std::string(csvMark) + csvRow(exportHeadings).toStdString(); }

    Status add(KeyRecord& part, std::string& body) override {
        constexpr qsizetype longestCell = 32'000; // spreadsheets cut a cell at 32,767
        constexpr qint64 year10000 = 253'402'300'800'000;
        if (!part.last)
            return Done{};
        const bool simple = part.first && expandDump(part) && part.type != KeyType::Stream &&
                            part.type != KeyType::Module && !isNewerType(part.type) &&
                            part.weight().first <= longestCell + part.name.size() && !hasFieldExpiries(part);
        const QString value =
            !simple ? QString()
                    : cellText(view(part.type == KeyType::String ? part.pieces.front().content.bytes
                                                                 : jsonValueOf(part)));
        const bool fits = simple && value.size() <= longestCell &&
                          (part.type != KeyType::String || part.pieces.size() == 1 ||
                           part.pieces[1].content.bytes.isEmpty());
        m_leftOut += fits ? 0 : 1;
        const QString moment =
            part.expiresAt >= year10000
                ? QString::number(part.expiresAt)
                : QDateTime::fromMSecsSinceEpoch(part.expiresAt, utc).toString(Qt::ISODateWithMs);
        body += view(csvRow(
            {cellText(view(part.name)), keyTypeName(part.type),
             part.bytes < 0 ? QString() : QString::number(part.bytes),
             part.expiresAt == 0 ? QString()
                                 : QString::number(std::max<qint64>(0, part.expiresAt - m_now) / 1000),
             part.expiresAt == 0 ? QString() : moment, fits ? value : QString(), fits ? "" : valueLeftOut}));
        return Done{};
    }

    QStringList notes() const override {
        return m_leftOut > 0 ? QStringList{Text::tr("Listed without a value, which is too large or not "
                                                    "simple: %1. The other formats hold it.")
                                               .arg(formatKeys(m_leftOut))}
                             : QStringList();
    }

private:
    qint64 m_now;
    qint64 m_leftOut = 0;
};

} // namespace

std::unique_ptr<Encoder> makeEncoder(FileFormat format, int database, qint64 now) {
    switch (format) {
    case FileFormat::Rdb:
        return std::make_unique<RdbEncoder>(database, now);
    case FileFormat::Resp:
        return std::make_unique<RespEncoder>();
    case FileFormat::Csv:
        return std::make_unique<CsvEncoder>(now);
    case FileFormat::JsonLines:
    case FileFormat::Commands:
    case FileFormat::ForeignDump:
    case FileFormat::Log:
    case FileFormat::ZedisBundle:
        break;
    }
    return std::make_unique<JsonLinesEncoder>();
}

} // namespace keyscope

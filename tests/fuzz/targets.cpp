#include "tests/fuzz/targets.h"

#include "engine/base/glob.h"
#include "engine/base/quoting.h"
#include "engine/client/connection/pasted_address.h"
#include "engine/embedded/data/serialization.h"
#include "engine/embedded/hosting/request_reader.h"
#include "engine/embedded/server/call.h"
#include "engine/features/cleanup/key_file.h"
#include "engine/features/transfer/encoders.h"
#include "engine/features/transfer/import_file.h"
#include "engine/formats/codecs/decoding.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/rdb_value.h"
#include "engine/formats/resp/reply_reader.h"
#include "engine/formats/text/csv.h"
#include "engine/keyspace/types/type_handler.h"
#include "engine/storage/importers/imported_connection.h"
#include "engine/storage/trash/record_file.h"
#include "engine/storage/trash/trash_reader.h"

#include <QTemporaryFile>

namespace keyscope::fuzz {
namespace {

void require(bool holds, const char* property) {
    if (!holds)
        throw std::logic_error(property);
}

/// The path of a file with these bytes, until the next call.
QString asFile(ByteView bytes) {
    static QTemporaryFile file;
    require(file.open() && file.resize(0) && file.seek(0) &&
                file.write(toBytes(bytes)) == std::ssize(bytes) && file.flush(),
            "a file can be written");
    return file.fileName();
}

/// Does with a record what writing it to a server, or to a file, would.
bool useRecord(KeyRecord record) {
    if (record.problem || !record.isWhole())
        return true;
    Pipeline commands;
    BuildState state{record.name};
    for (const Piece& piece : record.pieces)
        addPiece(commands, record.type, state, piece);
    if (const auto payload = payloadOf(record)) {
        KeyRecord again{.dump = *payload};
        require(expandDump(again) && again.weight().second == record.weight().second, "a payload reads back");
    }
    std::string body;
    for (const FileFormat format : {FileFormat::JsonLines, FileFormat::Csv, FileFormat::Rdb})
        std::ignore = makeEncoder(format, 0, 0)->add(record, body);
    return true;
}

void importAs(FileFormat format, ByteView input) {
    Job job;
    if (const auto survey = surveyFile({asFile(input), format}, job))
        std::ignore =
            readRecords(*survey, survey->databases.empty() ? 0 : *survey->databases.begin(), job, useRecord);
}

void rdb(ByteView input) {
    // A checksum of zero is not checked, so that the fuzzer gets past it.
    const std::string image = std::string(input) + '\xFF' + std::string(8, '\0');
    snapshot::Input bytes(image);
    embedded::ValueBuilder builder;
    snapshot::readRdb(bytes, builder);
    importAs(FileFormat::Rdb, image);
}

void aof(ByteView input) {
    snapshot::Input bytes(input);
    PieceMaker visitor;
    const auto stop = snapshot::readCommands(bytes, visitor);
    require(!stop || stop->offset <= input.size(), "a stop is inside the file");
}

/// The input is records as a kind, a size of one byte and a payload. They get valid checksums.
void trash(ByteView input) {
    std::string file = recordFileHeader();
    for (ByteView rest = input; rest.size() >= 2;) {
        const ByteView payload = rest.substr(2, static_cast<uchar>(rest[1]));
        const RecordBuilder record(file, static_cast<quint8>(rest[0]));
        file += payload;
        rest.remove_prefix(2 + payload.size());
    }
    const QString path = asFile(file + std::string(input.substr(0, input.size() % 8)));
    const auto contents = readContents(path);
    CopyReader reader;
    for (size_t index = 0; contents && reader.open(path) && index < (*contents)->copies.size(); ++index) {
        const ListedKey& key = (*contents)->keys[index];
        qint64 offset = (*contents)->copies[index].id;
        std::ignore = readCopyPage(path, offset, key.length, {});
        std::ignore = readCopyBytes(path, offset, key.length, 3, 100);
        Pipeline commands;
        BuildState state{.key = "key", .revives = true};
        for (auto piece = reader.next(offset); piece && *piece; piece = reader.next(offset))
            addPiece(commands, key.type, state, **piece);
    }
    if (contents && (*contents)->edit) {
        (*contents)->edit->inverse().type();
        (*contents)->edit->earlierContent();
    }
}

void request(ByteView input) {
    const auto commandsIn = [input](size_t portion) {
        std::vector<std::vector<std::string>> commands;
        embedded::RequestReader reader;
        try {
            for (size_t at = 0; at < input.size(); at += portion) {
                reader.feed(input.substr(at, portion));
                for (auto words = reader.next(true); !words.empty(); words = reader.next(true))
                    commands.emplace_back(words.begin(), words.end());
            }
        } catch (const embedded::CommandError&) {
            commands.emplace_back();
        }
        return commands;
    };
    require(commandsIn(input.size() + 1) == commandsIn(3), "how the bytes arrive does not matter");
    Replies replies;
    std::ignore = ReplyReader().feed(input, replies);
}

/// What commands and scripts parse: MessagePack, a format of `struct` up to the first zero, and the runs of a
/// HyperLogLog.
void packedValues(ByteView input) {
    constexpr ByteView script = R"lua(
local input = ARGV[1]
pcall(function() return cmsgpack.pack(cmsgpack.unpack(input)) end)
pcall(function() return struct.pack(input, struct.unpack(input, input)) end)
redis.call('set', 'runs', 'HYLL\1' .. ('\255'):rep(11) .. input)
redis.pcall('pfadd', 'runs', input, 'a', 'b')
redis.pcall('pfmerge', 'runs')
return 1)lua";
    embedded::Server server;
    embedded::Client client;
    server.settings.scriptMemory = 8 << 20;
    server.execute(client, std::array<ByteView, 4>{"EVAL", script, "0", input});
    require(client.output.take() == ":1\r\n", "bad input ends only the call that reads it");
}

void glob(ByteView input) {
    const ByteView pattern = input.substr(0, input.find('\n'));
    const ByteView subject = input.substr(pattern.size());
    globMatches(view(globFromBytes(pattern)), subject);
    require(globMatches(view(escapeGlob(input)), input), "an escaped name matches itself");
}

void quoting(ByteView input) {
    splitQuoted(input);
    require(splitQuoted(keyscope::quoted(input)) == std::vector{std::string(input)},
            "a quoted word splits back");
    require(view(unescapeText(escapeBytes(input))) == input, "escaped bytes read back");
    require(view(unescapeText(cellText(input))) == input, "a cell reads back");
}

void decodeAndEdit(const Bytes& stored, const Reading& reading) {
    const Decoded decoded = decode(stored, reading);
    if (!decoded.isEditable)
        return;
    const auto unchanged = encode(decoded, decoded.text);
    require(unchanged && *unchanged == stored, "a value that is not edited keeps its bytes");
    std::ignore = encode(decoded, decoded.text.left(decoded.text.size() / 2) + '1' +
                                      decoded.text.mid(decoded.text.size() / 2));
}

/// The first byte picks the reading, among the formats that have no target of their own.
void decoders(ByteView input) {
    const int choice = input.empty() ? 0 : static_cast<uchar>(input[0]);
    Reading reading;
    if (choice % 16 <= static_cast<int>(Format::Pickle))
        reading.format = static_cast<Format>(choice % 16);
    if (choice / 16 < knownCompressions)
        reading.layer = static_cast<Compression>(choice / 16);
    decodeAndEdit(toBytes(input.substr(input.empty() ? 0 : 1)), reading);
}

template <Format Wanted>
void decoder(ByteView input) {
    decodeAndEdit(toBytes(input), {Compression::None, Wanted});
}

void tables(ByteView input) {
    importAs(FileFormat::Csv, input);
    importAs(FileFormat::ForeignDump, input);
    std::ignore = readKeyFile(asFile(input), {.shape = KeyFileOptions::Shape::Table});
}

void keyLists(ByteView input) {
    std::ignore = readKeyFile(asFile(input));
}

void commands(ByteView input) {
    // A few bytes of these ask for half a gigabyte, or for ever, as they would of a server.
    const Bytes text = toBytes(input).toLower();
    if (std::ranges::none_of(std::array{"eval", "script", "setrange", "setbit", "bitfield", "\\"},
                             [&text](const char* word) { return text.contains(word); }))
        importAs(input.starts_with('*') ? FileFormat::Resp : FileFormat::Commands, input);
}

void connections(ByteView input) {
    auto file = parseConnectionFile(toBytes(input));
    Settings settings;
    for (size_t index = 0; file && index < file->connections.size(); ++index) {
        if (!file->connections[index].problem)
            saveImported(settings, file->connections[index]);
    }
    require(bool(settingsFromJson(settingsToJson(settings))),
            "imported connections leave the settings readable");
}

} // namespace

const std::map<std::string, Target>& targets() {
    static const std::map<std::string, Target> all{
        {"rdb", rdb},
        {"aof", aof},
        {"trash", trash},
        {"request", request},
        {"packed-values", packedValues},
        {"glob", glob},
        {"quoting", quoting},
        {"decoders", decoders},
        {"layers", [](ByteView input) { decodeAndEdit(toBytes(input), {}); }},
        {"java", decoder<Format::Java>},
        {"marshal", decoder<Format::Marshal>},
        {"rails", decoder<Format::RailsCache>},
        {"igbinary", decoder<Format::Igbinary>},
        {"bson", decoder<Format::Bson>},
        {"hyperloglog", decoder<Format::HyperLogLog>},
        {"nested-json", decoder<Format::NestedJson>},
        {"jsonl", [](ByteView input) { importAs(FileFormat::JsonLines, input); }},
        {"tables", tables},
        {"key-lists", keyLists},
        {"bundle", [](ByteView input) { importAs(FileFormat::ZedisBundle, input); }},
        {"addresses",
         [](ByteView input) { std::ignore = parsePastedAddress(QString::fromUtf8(toBytes(input))); }},
        {"commands", commands},
        {"connections", connections}};
    return all;
}

} // namespace keyscope::fuzz

#include "engine/features/transfer/readers.h"
#include "engine/formats/records/piece_maker.h"

namespace keyscope {
namespace {

using snapshot::Stop;

class RdbKeys : public PieceMaker {
public:
    /// Without a sink it only looks for the databases.
    RdbKeys(FilePassage& passage, int database, const RecordSink* sink)
        : m_passage(passage), m_database(database), m_sink(sink) {}

    std::set<int> databases;
    bool hasCommands = false;
    bool hasFunctions = false;

    void progress(quint64 bytes) override { m_passage.advanceOrStop(bytes); }

    void functionLibrary(ByteView /*source*/) override { hasFunctions = true; }

    void command(snapshot::Elements /*words*/, quint64 /*offset*/) override {
        hasCommands = true;
        throw Stop{Stop::Cause::Unsupported};
    }

    void beginKey(const snapshot::KeyHeader& key) override {
        const int database =
            static_cast<int>(std::min<quint64>(key.database, std::numeric_limits<int>::max()));
        if (databases.size() >= mostDatabases)
            snapshot::damaged(Text::tr("it has more than %1 databases").arg(mostDatabases));
        databases.insert(database);
        m_wanted = m_sink && database == m_database;
        record = m_wanted ? KeyRecord{.name = toBytes(key.name),
                                      .expiresAt = key.expiresAt ? std::max<qint64>(1, *key.expiresAt) : 0}
                          : KeyRecord();
    }

    void endKey(const snapshot::KeyHeader& /*key*/) override {
        if (!m_wanted)
            return;
        finishValue();
        hand(std::exchange(record, {}));
    }

    void element(ByteView bytes) override { m_wanted ? PieceMaker::element(bytes) : void(); }
    void member(ByteView name, double score) override { m_wanted ? PieceMaker::member(name, score) : void(); }
    void streamEntry(const snapshot::StreamEntry& entry) override {
        m_wanted ? PieceMaker::streamEntry(entry) : void();
    }
    void field(ByteView name, ByteView value, std::optional<qint64> expiresAt) override {
        m_wanted ? PieceMaker::field(name, value, expiresAt) : void();
    }
    bool keepsOpaqueBytes() const override { return m_wanted; }

protected:
    void partIsFull() override { hand(record.takePart()); }

private:
    static constexpr size_t mostDatabases = 1'024;

    void hand(KeyRecord part) const {
        if (!(*m_sink)(std::move(part)))
            throw Stop{Stop::Cause::Cancelled};
    }

    FilePassage& m_passage;
    int m_database;
    const RecordSink* m_sink;
    bool m_wanted = false;
};

} // namespace

Status surveyRdb(FilePassage& passage, FileSurvey& survey) {
    const auto paths = snapshot::findSavedFiles(passage.file.path);
    if (!paths)
        return paths.error();
    RdbKeys keys(passage, 0, nullptr);
    const auto stop = snapshot::readSavedFiles(*paths, keys);
    if (keys.hasCommands) {
        survey.file.format = FileFormat::Log;
        return Done{};
    }
    // What a cut file holds is sound. After damage, nothing is known to be.
    if (stop && (stop->stop.cause != Stop::Cause::Cut || keys.databases.empty()))
        return Error{ErrorKind::InvalidInput,
                     stop->describe() +
                         (keys.databases.empty()
                              ? QString()
                              : ' ' + Text::tr("To save what it still holds, open it and copy the keys."))};
    survey.databases = keys.databases;
    survey.notes << snapshot::describeSnapshots(passage.file.path, *paths);
    if (keys.hasFunctions)
        survey.notes << Text::tr("Its function libraries are not imported.");
    return Done{};
}

Status readRdbKeys(FilePassage& passage, int database, const RecordSink& sink) {
    const auto paths = snapshot::findSavedFiles(passage.file.path);
    if (!paths)
        return paths.error();
    RdbKeys keys(passage, database, &sink);
    const auto stop = snapshot::readSavedFiles(*paths, keys);
    if (!stop)
        return Done{};
    return stop->stop.cause == Stop::Cause::Cancelled ? cancelledError()
                                                      : Error{ErrorKind::InvalidInput, stop->describe()};
}

} // namespace keyscope

#include "engine/features/analysis/file_pass.h"

#include "engine/base/units.h"
#include "engine/base/utc.h"
#include "engine/features/analysis/accumulator.h"
#include "engine/features/analysis/size_model.h"
#include "engine/formats/snapshot/saved_files.h"
#include "engine/keyspace/name_matcher.h"

#include <QDir>
#include <QFileInfo>

namespace keyscope {
namespace {

using snapshot::Stop;

class FilePass : public snapshot::FilesVisitor {
public:
    FilePass(const Address& address, const AnalysisRequest& request, Job& job,
             const AnalysisObserver& observer)
        : m_request(request), m_job(job), m_observer(observer),
          m_folder(QFileInfo(address.path).isDir() ? QDir(address.path) : QFileInfo(address.path).dir()),
          m_matcher(request.selection),
          m_sums(request.heading(address.identity(), Analysis::Method::File), request.bigKeys) {
        setTime(QFileInfo(address.path).lastModified().toMSecsSinceEpoch());
    }

    bool hasCommands = false;

    Analysis result() const {
        Analysis analysis = m_sums.result();
        QStringList others;
        for (const auto& [database, keys] : m_elsewhere)
            others << Text::tr("%1 in database %2").arg(formatKeys(keys), QString::number(database));
        if (!m_moduleType.isEmpty())
            analysis.notes << Text::tr("Arrays, vector sets and modules' values count with their size in the "
                                       "file. A server can need several times that.");
        if (!others.isEmpty())
            analysis.notes << Text::tr("Not counted here: %1.").arg(others.mid(0, 16).join(", "));
        return analysis;
    }

    void progress(quint64 bytes) override {
        m_job.advance(static_cast<qint64>(bytes));
        if (m_job.cancelled())
            throw Stop{Stop::Cause::Cancelled};
        if (m_observer && Clock::now() >= m_nextReport) {
            m_observer(std::make_shared<Analysis>(result()));
            m_nextReport = Clock::now() + betweenInterimResults;
        }
    }

    void beginFile(const QString& path) override {
        m_fileName = QDir::toNativeSeparators(m_folder.relativeFilePath(path));
        m_imagesInFile = 0;
    }
    void beginImage(int /*version*/) override {
        m_sums.beginShard(++m_imagesInFile == 1
                              ? m_fileName
                              : Text::tr("%1, part %2").arg(m_fileName, QString::number(m_imagesInFile)));
    }
    void aux(ByteView name, ByteView value) override {
        m_model.noteServer(name, value);
        if (const auto seconds = name == "ctime" ? snapshot::savedSeconds(value) : std::nullopt)
            setTime(*seconds * 1000);
    }

    void command(snapshot::Elements /*words*/, quint64 /*offset*/) override {
        hasCommands = true;
        throw Stop{Stop::Cause::Unsupported};
    }

    void beginKey(const snapshot::KeyHeader& /*key*/) override {}
    void beginValue(snapshot::ValueType type, snapshot::Code layout) override { m_model.begin(type, layout); }
    void element(ByteView bytes) override { m_model.addText(bytes); }
    void member(ByteView name, double score) override { m_model.addMember(name, score); }
    void streamEntry(const snapshot::StreamEntry& entry) override { m_model.addEntry(entry); }
    void streamState(const snapshot::StreamState& /*state*/) override {}
    void streamGroup(const snapshot::StreamGroup& group) override { m_model.addGroup(group); }

    void field(ByteView name, ByteView value, std::optional<qint64> expiresAt) override {
        m_model.addText(name);
        m_model.addText(value);
        if (expiresAt)
            m_model.addFieldExpiry();
    }

    void opaque(ByteView typeName, quint64 size, ByteView /*bytes*/) override {
        m_model.addOpaque(size);
        m_moduleType = toBytes(typeName);
        m_opaqueLength = -1;
    }
    void opaqueLength(quint64 elements) override {
        m_opaqueLength = qint64(std::min<quint64>(elements, 1ULL << 40));
    }

    void endKey(const snapshot::KeyHeader& header) override {
        if (header.database != static_cast<quint64>(m_request.database)) {
            ++m_elsewhere[std::min<quint64>(header.database, 1 << 16)];
            return;
        }
        const KeyType type =
            m_model.type() == KeyType::Module ? keyTypeFromName(view(m_moduleType)) : m_model.type();
        MeasuredKey key{header.name, type, m_model.bytes(header.name, header.expiresAt.has_value()),
                        m_model.type() == KeyType::Module ? m_opaqueLength : m_model.length()};
        if (header.expiresAt)
            key.ttl = Millis(std::clamp<qint64>(*header.expiresAt, m_savedAt, qint64{1} << 61) - m_savedAt);
        if (header.idleSeconds)
            key.idle = std::chrono::seconds(std::min<quint64>(*header.idleSeconds, 1 << 30));
        key.frequency = header.frequency;
        if (m_takesAll || isSelected(key))
            m_sums.add(key);
    }

private:
    void setTime(qint64 unixMillis) {
        m_savedAt = unixMillis;
        m_sums.setTime(QDateTime::fromMSecsSinceEpoch(unixMillis, utc));
    }

    bool isSelected(const MeasuredKey& key) {
        const KeyFacts facts{.type = key.type,
                             .typeName =
                                 key.type == KeyType::Module ? m_moduleType : Bytes(keyTypeName(key.type)),
                             .ttlKnown = true,
                             .deadline = key.ttl ? std::optional(nowMillis() + *key.ttl) : std::nullopt,
                             .bytes = key.bytes,
                             .idle = key.idle.value_or(0ms)};
        return m_matcher.selects(key.name) && *m_request.selection.filter.admits(facts);
    }

    const AnalysisRequest& m_request;
    Job& m_job;
    const AnalysisObserver& m_observer;
    QDir m_folder;
    QString m_fileName;
    int m_imagesInFile = 0;
    NameMatcher m_matcher;
    bool m_takesAll = m_request.selection.isEverything();
    Accumulator m_sums;
    SizeModel m_model;
    Bytes m_moduleType;
    qint64 m_opaqueLength = -1;
    qint64 m_savedAt = 0;
    std::map<quint64, qint64> m_elsewhere;
    Instant m_nextReport = Clock::now() + betweenInterimResults;
};

} // namespace

std::optional<Result<AnalysisPtr>> analyzeRdbFile(const Address& address, const AnalysisRequest& request,
                                                  Job& job, const AnalysisObserver& observer) {
    if (address.kind != Address::Kind::File || address.before)
        return std::nullopt;
    const auto paths = snapshot::findSavedFiles(address.path);
    if (!paths)
        return paths.error();
    if (!snapshot::areSnapshots(*paths))
        return std::nullopt;

    job.beginPhase(Text::tr("Reading"), snapshot::storedSizeOf(*paths));
    FilePass pass(address, request, job, observer);
    const auto stop = snapshot::readSavedFiles(*paths, pass);
    if (pass.hasCommands)
        return std::nullopt;
    auto analysis = std::make_shared<Analysis>(pass.result());
    analysis->complete = !stop;
    analysis->notes << snapshot::describeSnapshots(address.path, *paths);
    if (stop && analysis->examined == 0)
        return job.cancelled() ? cancelledError() : Error{ErrorKind::InvalidInput, stop->describe()};
    if (stop && !job.cancelled())
        analysis->notes << stop->describe();
    return AnalysisPtr(analysis);
}

} // namespace keyscope

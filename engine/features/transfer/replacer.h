#pragma once

#include "engine/features/cleanup/cleanup.h"

namespace keyscope {

/// Moves the keys that an import or a copy replaces into one operation of the trash, a batch at a time, just
/// before their successors are written.
class Replacer {
public:
    Replacer(JobLink::Setup setup, Cleanup& cleanup, QString description, QList<Bytes> protectedPatterns)
        : m_setup(std::move(setup)), m_cleanup(cleanup), m_description(std::move(description)),
          m_protectedPatterns(std::move(protectedPatterns)) {}

    Task<Status> clear(std::vector<Bytes> names);
    /// Why a name that was to be cleared is still in use.
    QString reasonFor(const Bytes& name) const;
    /// Sets the report's trash id.
    Task<> finish(TrashLimits limits, Report* report);

private:
    JobLink::Setup m_setup;
    Cleanup& m_cleanup;
    QString m_description;
    QList<Bytes> m_protectedPatterns;
    TrashWriter::Ptr m_trash;
    std::vector<Report::Problem> m_problems; // of the last batch
};

} // namespace keyscope

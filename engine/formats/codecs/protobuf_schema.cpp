#include "engine/formats/codecs/protobuf_schema.h"

#include "engine/base/clock.h"
#include "engine/base/home.h"
#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/readers.h"
#include "engine/formats/text/text_file.h"

#include <QDir>
#include <QFileInfo>

#include <algorithm>
#include <google/protobuf/any.pb.h>
#include <google/protobuf/api.pb.h>
#include <google/protobuf/compiler/importer.h>
#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/duration.pb.h>
#include <google/protobuf/dynamic_message.h>
#include <google/protobuf/empty.pb.h>
#include <google/protobuf/field_mask.pb.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>
#include <google/protobuf/struct.pb.h>
#include <google/protobuf/timestamp.pb.h>
#include <google/protobuf/wire_format.h>
#include <google/protobuf/wrappers.pb.h>
#include <list>
#include <mutex>

namespace keyscope::codecs {
namespace {

namespace pb = google::protobuf;

constexpr qint64 largestSchema = 16 << 20;

#if GOOGLE_PROTOBUF_VERSION >= 4022000
using ProtobufText = absl::string_view;
#define KEYSCOPE_RECORD_ERROR RecordError
#else
using ProtobufText = const std::string&;
#define KEYSCOPE_RECORD_ERROR AddError
#endif

/// Gives the library the .proto files as an editor may have saved them.
class ProtoFiles : public pb::compiler::SourceTree, public pb::compiler::MultiFileErrorCollector {
public:
    explicit ProtoFiles(const QDir& folder) : m_folder(folder) {}

    pb::io::ZeroCopyInputStream* Open(ProtobufText name) override {
        QDir folder = m_folder;
        const QString path = toText(name);
        while (!folder.exists(path) && folder.cdUp()) {
        }
        const auto file = readWholeFile(folder.filePath(path), largestSchema);
        const auto text = file ? decodeTextFile(*file) : file;
        if (!text)
            return nullptr;
        const Bytes& kept = m_texts.emplace_back(*text);
        return new pb::io::ArrayInputStream(kept.constData(), static_cast<int>(kept.size()));
    }

    void KEYSCOPE_RECORD_ERROR(ProtobufText file, int line, int /*column*/, ProtobufText message) override {
        if (!firstError.isEmpty())
            return;
        firstError =
            line < 0
                ? QString("%1: %2").arg(toText(file), toText(message))
                : Text::tr("%1, line %2: %3").arg(toText(file), QString::number(line + 1), toText(message));
    }

    QString firstError;

private:
    QDir m_folder;
    std::list<Bytes> m_texts;
};

/// Google's own types, such as Timestamp. A static library gives only those that the program names.
const pb::DescriptorPool& builtInTypes() {
    std::ignore =
        std::array{pb::Any::descriptor(),       pb::Api::descriptor(),       pb::Duration::descriptor(),
                   pb::Empty::descriptor(),     pb::FieldMask::descriptor(), pb::Struct::descriptor(),
                   pb::Timestamp::descriptor(), pb::BoolValue::descriptor()};
    return *pb::DescriptorPool::generated_pool();
}

/// The messages of one schema file, and of all that it imports.
class Schema {
public:
    explicit Schema(const QString& path) : m_files(QFileInfo(path).dir()) {
        const auto content = readWholeFile(path, largestSchema);
        if (!content)
            throw Malformed(content.error().message);
        const bool isSource = path.endsWith(".proto", Qt::CaseInsensitive);
        for (const std::string& name :
             isSource ? std::vector{QFileInfo(path).fileName().toStdString()} : addDescriptorSet(*content)) {
            const pb::FileDescriptor* file = m_pool.FindFileByName(name);
            if (!file)
                throw Malformed(m_files.firstError.isEmpty() ? Text::tr("The schema cannot be read.")
                                                             : m_files.firstError);
            for (int i = 0; i < file->message_type_count(); ++i)
                addNames(*file->message_type(i));
        }
    }

    const QStringList& messages() const { return m_messages; }

    std::unique_ptr<pb::Message> parse(ByteView bytes, const QString& name) {
        const pb::Descriptor* type = m_pool.FindMessageTypeByName(name.toStdString());
        if (!type)
            throw Malformed(Text::tr("The schema has no message %1. It has: %2.")
                                .arg(name, m_messages.mid(0, 10).join(", ")));
        std::unique_ptr<pb::Message> message(m_factory.GetPrototype(type)->New());
        if (!message->ParsePartialFromArray(bytes.data(), static_cast<int>(bytes.size())))
            throw Malformed(
                Text::tr("It is no %1 message, or it is nested deeper than the limit of 100 levels.")
                    .arg(name));
        return message;
    }

private:
    /// Returns the names of its files.
    std::vector<std::string> addDescriptorSet(const Bytes& content) {
        pb::FileDescriptorSet set;
        if (!set.ParseFromArray(content.constData(), static_cast<int>(content.size())) || set.file().empty())
            throw Malformed(Text::tr("The schema is neither a .proto file nor a descriptor set."));
        std::vector<std::string> names;
        for (const pb::FileDescriptorProto& file : set.file()) {
            if (m_set.Add(file))
                names.push_back(file.name());
        }
        return names;
    }

    void addNames(const pb::Descriptor& type) {
        if (!type.options().map_entry())
            m_messages << toText(type.full_name());
        for (int i = 0; i < type.nested_type_count(); ++i)
            addNames(*type.nested_type(i));
    }

    pb::DescriptorPool::ErrorCollector* collectErrors() {
        m_sources.RecordErrorsTo(&m_files);
        return m_sources.GetValidationErrorCollector();
    }

    ProtoFiles m_files;
    pb::SimpleDescriptorDatabase m_set;
    pb::DescriptorPoolDatabase m_builtIn{builtInTypes()};
    pb::compiler::SourceTreeDescriptorDatabase m_sources{&m_files};
    pb::MergedDescriptorDatabase m_all{std::vector<pb::DescriptorDatabase*>{&m_set, &m_builtIn, &m_sources}};
    pb::DescriptorPool m_pool{&m_all, collectErrors()};
    pb::DynamicMessageFactory m_factory;
    QStringList m_messages;
};

Node messageNode(const pb::Message& message, Budget& budget, int depth);

/// An `index` below zero stands for a field that is not repeated.
Node fieldNode(const pb::Message& message, const pb::FieldDescriptor* field, int index, Budget& budget,
               int depth) {
    using Reflection = pb::Reflection;
    budget.spend(depth);
    const Reflection& reflection = *message.GetReflection();
    const auto get = [&](auto single, auto repeated) -> decltype(auto) {
        return index < 0 ? (reflection.*single)(message, field)
                         : (reflection.*repeated)(message, field, index);
    };
    switch (field->cpp_type()) {
    case pb::FieldDescriptor::CPPTYPE_INT32:
        return scalar(Bytes::number(get(&Reflection::GetInt32, &Reflection::GetRepeatedInt32)));
    case pb::FieldDescriptor::CPPTYPE_INT64:
        return scalar(Bytes::number(qlonglong{get(&Reflection::GetInt64, &Reflection::GetRepeatedInt64)}));
    case pb::FieldDescriptor::CPPTYPE_UINT32:
        return scalar(Bytes::number(get(&Reflection::GetUInt32, &Reflection::GetRepeatedUInt32)));
    case pb::FieldDescriptor::CPPTYPE_UINT64:
        return scalar(Bytes::number(qulonglong{get(&Reflection::GetUInt64, &Reflection::GetRepeatedUInt64)}));
    case pb::FieldDescriptor::CPPTYPE_DOUBLE:
        return scalar(floatLiteral(get(&Reflection::GetDouble, &Reflection::GetRepeatedDouble)));
    case pb::FieldDescriptor::CPPTYPE_FLOAT:
        return scalar(floatLiteral(get(&Reflection::GetFloat, &Reflection::GetRepeatedFloat)));
    case pb::FieldDescriptor::CPPTYPE_BOOL:
        return scalar(get(&Reflection::GetBool, &Reflection::GetRepeatedBool) ? "true" : "false");
    case pb::FieldDescriptor::CPPTYPE_ENUM: {
        const int number = get(&Reflection::GetEnumValue, &Reflection::GetRepeatedEnumValue);
        const pb::EnumValueDescriptor* value = field->enum_type()->FindValueByNumber(number);
        return scalar(value ? stringLiteral(value->name()) : Bytes::number(number));
    }
    case pb::FieldDescriptor::CPPTYPE_STRING: {
        const std::string text = get(&Reflection::GetString, &Reflection::GetRepeatedString);
        return scalar(field->type() == pb::FieldDescriptor::TYPE_BYTES ? bytesLiteral(text)
                                                                       : stringOrBytesLiteral(text));
    }
    case pb::FieldDescriptor::CPPTYPE_MESSAGE:
        break;
    }
    return messageNode(index < 0 ? reflection.GetMessage(message, field)
                                 : reflection.GetRepeatedMessage(message, field, index),
                       budget, depth + 1);
}

Node repeatedNode(const pb::Message& message, const pb::FieldDescriptor* field, Budget& budget, int depth) {
    const pb::Reflection& reflection = *message.GetReflection();
    Node items{field->is_map() ? Node::Kind::Map : Node::Kind::Array};
    for (int i = 0; i < reflection.FieldSize(message, field); ++i) {
        if (!field->is_map()) {
            items.items.push_back(fieldNode(message, field, i, budget, depth));
            continue;
        }
        for (const int part : {0, 1})
            items.items.push_back(fieldNode(reflection.GetRepeatedMessage(message, field, i),
                                            field->message_type()->field(part), -1, budget, depth));
    }
    return items;
}

Node messageNode(const pb::Message& message, Budget& budget, int depth) {
    const pb::Reflection& reflection = *message.GetReflection();
    const pb::Descriptor& type = *message.GetDescriptor();
    if (type.full_name() == "google.protobuf.Timestamp" && type.field_count() == 2 &&
        !type.field(0)->is_repeated() && !type.field(1)->is_repeated()) {
        const auto part = [&](int index) {
            return fieldNode(message, type.field(index), -1, budget, depth).text.toLongLong();
        };
        return scalar(stringLiteral(view(isoMoment(part(0), part(1)))));
    }
    std::vector<const pb::FieldDescriptor*> fields;
    reflection.ListFields(message, &fields);
    Node members{Node::Kind::Map};
    for (const pb::FieldDescriptor* field : fields) {
        members.items.push_back(scalar(stringLiteral(field->name())));
        members.items.push_back(field->is_repeated() ? repeatedNode(message, field, budget, depth)
                                                     : fieldNode(message, field, -1, budget, depth));
    }
    if (std::string unknown;
        reflection.GetUnknownFields(message).SerializeToString(&unknown) && !unknown.empty())
        std::ranges::move(readProtobuf(unknown).items, std::back_inserter(members.items));
    return members;
}

} // namespace

Result<QStringList> listProtobufMessages(const QString& schemaFile) {
    return attempt([&schemaFile] { return Schema(expandHome(schemaFile)).messages(); });
}

Node readProtobufMessage(ByteView bytes, const QString& schemaFile, const QString& message) {
    // The elements of a collection come in quick succession. After a moment the file is read again, since the
    // user may be editing it.
    static std::mutex mutex;
    static std::tuple<std::unique_ptr<Schema>, QString, Instant> latest;
    const std::scoped_lock lock(mutex);
    auto& [schema, path, loadedAt] = latest;
    if (!schema || path != schemaFile || since(loadedAt) > 1s)
        latest = {std::make_unique<Schema>(expandHome(schemaFile)), schemaFile, Clock::now()};
    Budget budget;
    return messageNode(*schema->parse(bytes, message), budget, 0);
}

} // namespace keyscope::codecs

using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using VerifyAnalyzer.Analyzer.Lowering;
using VerifyAnalyzer.Analyzer.Rules;
using VerifyAnalyzer.Analyzer.Simplification;
using VerifyAnalyzer.Analyzer.Summaries;
using VerifyAnalyzer.CodeFixes.Editing;

namespace VerifyAnalyzer.CodeFixes.Assertions;

/// <summary>VA0203: removes a proved assertion, unless to run it does anything else.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveAssertionFix))]
[Shared]
internal sealed class RemoveAssertionFix() : DraftFix(Descriptors.Proved)
{
    protected override async Task<Fixed?> FixAsync(Draft draft, Diagnostic diagnostic)
    {
        if (WrittenAssertion.Of(draft, diagnostic) is not { Call.Syntax.Parent: ExpressionStatementSyntax statement } assertion || !DoesNothing(assertion))
        {
            return null;
        }

        TextChange removal = Layout.Remove(draft, statement);
        return await Recompilation.TryAsync(draft, statement, [removal]).ConfigureAwait(false) is { } result && assertion.ProvesAsMuch(result)
            ? new Fixed("Remove the proved assertion", result) : null;
    }

    // A project's own assertion method may count or log, unless builds are free to drop it.
    private static bool DoesNothing(WrittenAssertion assertion)
    {
        IInvocationOperation call = assertion.Call;
        return assertion.Test is not { } test || Lowerer.IsProof(call.TargetMethod)
            || (call is { Instance: null, TargetMethod.IsConditional: true } && call.Arguments.All(argument => argument.Value == test || IsInert(argument.Value))
                && Condition.Of(test) is { } condition && assertion.Harmless(condition) == condition.Root.Mask);
    }

    private static bool IsInert(IOperation message) => message switch
    {
        { ConstantValue.HasValue: true } => true,
        ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation { Instance: IInstanceReferenceOperation } => message.Type.FormatsItself(),

        // This handler builds the message only on failure.
        IInterpolatedStringHandlerCreationOperation => message.Type?.Name == "AssertInterpolatedStringHandler",
        IInterpolatedStringOperation or IInterpolatedStringTextOperation or IInterpolationOperation { FormatString: null } or IConversionOperation { OperatorMethod: null, IsImplicit: true }
            or IBinaryOperation { OperatorMethod: null, Type.SpecialType: SpecialType.System_String } => message.ChildOperations.All(IsInert),
        _ => false,
    };
}

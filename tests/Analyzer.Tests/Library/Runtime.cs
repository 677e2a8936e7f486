using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace VerifyAnalyzer.Analyzer.Tests.Library;

/// <summary>Finds and calls the real members behind symbols. A span is passed and returned as an array.</summary>
/// <param name="called">Supplies the type arguments.</param>
internal sealed class Runtime(IMethodSymbol called)
{
    private readonly Dictionary<IMethodSymbol, Func<object, object[], object>> _calls = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, Type> _types = new(SymbolEqualityComparer.Default);

    public static bool IsSpan(Type type) => type.IsByRefLike && type.Name is "Span`1" or "ReadOnlySpan`1";

    /// <summary>Clauses compute with unbounded integers.</summary>
    public static object Widen(object value) => value switch
    {
        char or sbyte or short or int or long or Enum => new BigInteger(Convert.ToInt64(value, null)),
        byte or ushort or uint or ulong => new BigInteger(Convert.ToUInt64(value, null)),
        nint native => new BigInteger(native),
        nuint native => new BigInteger(native),
        _ => value,
    };

    public static object Narrow(object value, Type type) => value is not BigInteger number ? value : Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => Enum.ToObject(type, long.CreateTruncating(number)),
        TypeCode.Char => (char)ushort.CreateTruncating(number),
        TypeCode.SByte => sbyte.CreateTruncating(number),
        TypeCode.Byte => byte.CreateTruncating(number),
        TypeCode.Int16 => short.CreateTruncating(number),
        TypeCode.UInt16 => ushort.CreateTruncating(number),
        TypeCode.Int32 => int.CreateTruncating(number),
        TypeCode.UInt32 => uint.CreateTruncating(number),
        TypeCode.Int64 => long.CreateTruncating(number),
        TypeCode.UInt64 => ulong.CreateTruncating(number),
        TypeCode.Single => (float)number,
        TypeCode.Double => (double)number,
        TypeCode.Decimal => (decimal)number,
        _ => type == typeof(nint) ? nint.CreateTruncating(number) : type == typeof(nuint) ? nuint.CreateTruncating(number) : (object)number,
    };

    public Type TypeOf(ITypeSymbol symbol) => _types.TryGetValue(symbol, out Type type) ? type : _types[symbol] = symbol switch
    {
        IArrayTypeSymbol array => TypeOf(array.ElementType).MakeArrayType(),
        ITypeParameterSymbol parameter => TypeOf((parameter.DeclaringMethod is null ? called.ContainingType.TypeArguments : called.TypeArguments)[parameter.Ordinal]),
        { Name: nameof(Probe) } => typeof(Probe),
        INamedTypeSymbol named when named.IsGenericType => Definition(named).MakeGenericType([.. Arguments(named).Select(TypeOf)]),
        _ => Definition((INamedTypeSymbol)symbol),
    };

    /// <summary>Writes <c>ref</c> and <c>out</c> values back to the arguments.</summary>
    public object Invoke(IMethodSymbol method, object receiver, object[] arguments) =>
        (_calls.TryGetValue(method, out Func<object, object[], object> call) ? call : _calls[method] = Caller(Find(method)))(receiver, arguments);

    private static IEnumerable<ITypeSymbol> Arguments(INamedTypeSymbol type) => type is null ? [] : Arguments(type.ContainingType).Concat(type.TypeArguments);

    private static Type Definition(INamedTypeSymbol type) => type.ContainingType is { } outer
        ? Definition(outer).GetNestedType(type.MetadataName)
        : Type.GetType($"{type.ContainingNamespace}.{type.MetadataName}, {type.ContainingAssembly.Name}", throwOnError: true);

    private static Type Plain(Type type) => type.IsByRef ? type.GetElementType() : type;

    private static Func<object, object[], object> Caller(MethodBase method)
    {
        Type[] types = [.. method.GetParameters().Select(parameter => Plain(parameter.ParameterType))];
        if (!types.Append(method.DeclaringType).Append((method as MethodInfo)?.ReturnType ?? typeof(void)).Any(IsSpan))
        {
            return (receiver, values) => method is ConstructorInfo constructor
                ? constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values, null)
                : method.Invoke(receiver, BindingFlags.DoNotWrapExceptions, null, values, null);
        }

        ParameterExpression self = Expression.Parameter(typeof(object));
        ParameterExpression boxed = Expression.Parameter(typeof(object[]));
        ParameterExpression[] locals = [.. types.Select(type => Expression.Variable(type))];
        ParameterExpression result = Expression.Variable(typeof(object));
        Expression call = method is MethodInfo info ? Expression.Call(info.IsStatic ? null : Unbox(self, info.DeclaringType), info, locals) : Expression.New((ConstructorInfo)method, locals);
        Expression[] steps =
        [
            .. locals.Select((local, at) => Expression.Assign(local, Unbox(Slot(at), local.Type))),
            call.Type == typeof(void) ? call : Expression.Assign(result, Box(call)),
            .. method.GetParameters().Where(parameter => parameter.IsOut).Select(parameter => Expression.Assign(Slot(parameter.Position), Box(locals[parameter.Position]))),
            result,
        ];
        return Expression.Lambda<Func<object, object[], object>>(Expression.Block([.. locals, result], steps), self, boxed).Compile();

        Expression Slot(int at) => Expression.ArrayAccess(boxed, Expression.Constant(at));

        static Expression Box(Expression value) => Expression.Convert(IsSpan(value.Type) ? Expression.Call(value, "ToArray", null) : value, typeof(object));

        static Expression Unbox(Expression value, Type type) =>
            Expression.Convert(IsSpan(type) ? Expression.Convert(value, type.GenericTypeArguments[0].MakeArrayType()) : value, type);
    }

    private MethodBase Find(IMethodSymbol method)
    {
        Type[] parameters = [.. method.Parameters.Select(parameter => TypeOf(parameter.Type))];
        return TypeOf(method.ContainingType).GetMember(method.Name, BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .OfType<MethodBase>()
            .Where(candidate => (candidate.IsGenericMethod ? candidate.GetGenericArguments().Length : 0) == method.Arity && candidate.GetParameters().Length == parameters.Length)
            .Select(candidate => candidate.IsGenericMethod ? Construct((MethodInfo)candidate) : candidate)
            .First(candidate => candidate?.GetParameters().Select(parameter => Plain(parameter.ParameterType)).SequenceEqual(parameters) == true);

        MethodInfo Construct(MethodInfo definition)
        {
            try
            {
                return definition.MakeGenericMethod([.. method.TypeArguments.Select(TypeOf)]);
            }
            catch (ArgumentException)
            {
                return null;
            }
        }
    }
}
